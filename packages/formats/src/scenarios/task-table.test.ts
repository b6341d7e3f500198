import { describe, expect, it } from 'vitest';
import { openText } from '../text/text-file.js';
import { readTaskTable } from './task-table.js';

const read = (text: string) => readTaskTable(openText(text, 't.csv')).root.value;

describe('a table of tasks', () => {
  it.each([
    'id,pickup,dropoff,release,dwell\n01,"rack, a",pack,,2.5',
    '\uFEFFMonday\r\n\r\nID; Pickup; Dropoff; Dwell;\r\n;;;;\r\n01; rack, a; pack; 2.5;\r\n',
    'dwell\tid\tpickup\tdropoff\n2.5\t01\track, a\tpack\n\n',
    'sep=;\nPickup, Monday;;\n"Dwell (s)";Drop-off;Pick up;Id\n2,5;pack;rack, a;01',
    'id,pickup,dropoff,dwell\n01,"rack, a",pack,"2,5"',
    '"Task ID"; "Pickup"; "Dropoff"; "Dwell [sec]" \n"01"; "rack, a"; "pack"; "2.5" ',
    'Pickup, dropoff, and dwell\nid;pickup;dropoff;dwell\n01;rack, a;pack;2,5',
  ])('is read as spreadsheets save it (case %#)', (text) => {
    expect(read(text)).toEqual([{ id: '01', pickup: 'rack, a', dropoff: 'pack', dwell: 2.5 }]);
  });

  it('passes over the columns that are no part of a task, and says so', () => {
    const notices: string[] = [];
    const text = ',id,Remarks,pickup,dropoff,dwell,Dwell last week,Empty\n0,t,fragile,a,b,2,9,';
    const { root } = readTaskTable(openText(text, 't.csv', (notice) => notices.push(notice)));
    expect(root.value).toEqual([{ id: 't', pickup: 'a', dropoff: 'b', dwell: 2 }]);
    expect(notices).toEqual([
      expect.stringContaining(
        't.csv:1: Columns that are not read: one with no name, "Remarks", "Dwell last week".',
      ),
    ]);
  });

  it.each([
    [';', ['2,5', '1,250', '1.234,5', '1 234,5', '1,5E+03'], [2.5, 1.25, 1234.5, 1234.5, 1500]],
    [';', ['1,250', '3'], [1.25, 3]],
    [';', ['1.250', '0.5'], [1.25, 0.5]],
    [',', ['1.250', '"1,234.5"', '"1,234,567"', "1'234"], [1.25, 1234.5, 1_234_567, 1234]],
  ])(
    'takes its decimal mark from the numbers, or else from the delimiter (case %#)',
    (mark, cells, values) => {
      const rows = [['id', 'pickup', 'dropoff', 'release'], ...cells.map((cell) => ['t', 'a', 'b', cell])];
      const tasks = read(rows.map((row) => row.join(mark)).join('\n'));
      expect(tasks).toMatchObject(values.map((release) => ({ release })));
    },
  );

  it.each([
    ['id;pickup;dropoff;release\nt;a;b;1.250', 't.csv:2: The release "1.250" may have decimals or thousands'],
    ['id,pickup,dropoff,release\nt,a,b,0.5\nu,a,b,"1,250"', 't.csv:3: The release "1,250" may have decimals'],
    ['id,pickup,dropoff,dwell\nt,a,b,2,5', 'A number with a decimal comma needs quotes'],
    [
      'id,pickup,dropoff,relase\nt,a,b,3',
      't.csv:1: The column "relase" is not known. Did you mean "release"',
    ],
    ['id,pickup,dropoff,Dwell (min)\nt,a,b,3', 'Did you mean "dwell", in seconds?'],
    ['PK\x03\x04\0\0sheet', 'Save the sheet as CSV'],
    ['t1,a,b', 't.csv:1: The header is missing'],
    ['id,pickup,dropoff,Pick-up', 't.csv:1: The column "pickup" is given twice'],
    ['id,pickup,dropoff\n\nt1,a,b,3', 't.csv:3: "3" stands in a column that has no name'],
    ['id,pickup,dropoff\nt1,"a,b', 't.csv:2: A quote is stray'],
  ])('is refused with the line of the fault (case %#)', (text, words) => {
    expect(() => read(text)).toThrow(words);
  });
});
