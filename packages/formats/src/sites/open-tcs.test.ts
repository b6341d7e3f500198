import { describe, expect, it } from 'vitest';
import { loadSite } from '../testing/sites.js';
import { openText } from '../text/text-file.js';
import { parseSiteOrData } from './site-file.js';

const MODEL = `<?xml version="1.0" encoding="UTF-8"?>
<model version="7.0.0" name="Yard">
  <point name="a" positionX="0" positionY="0" vehicleOrientationAngle="NaN" type="PARK_POSITION"/>
  <point name="b" positionX="4000" positionY="0" vehicleOrientationAngle="90.0" type="HALT_POSITION"/>
  <path name="out" sourcePoint="a" destinationPoint="b" length="1" maxVelocity="1200" maxReverseVelocity="300">
    <pathLayout connectionType="POLYPATH"><controlPoint x="20" y="-20"/><controlPoint x="60" y="-20"/></pathLayout>
  </path>
  <path name="back" sourcePoint="b" destinationPoint="a" maxVelocity="1000" maxReverseVelocity="0" locked="false">
    <pathLayout connectionType="BEZIER"><controlPoint x="80" y="80"/><controlPoint x="0" y="80"/></pathLayout>
  </path>
  <path name="shut" sourcePoint="b" destinationPoint="a" maxVelocity="1000" locked="true"/>
  <locationType name="Socket"><allowedOperation name="CHARGE"/></locationType>
  <location name="Plug 1" type="Socket"><link point="b"/></location>
  <location name="Door" type="Door"/>
</model>`;

describe('an openTCS plant model', () => {
  it('gives each direction of a path that has a speed, and no locked path', async () => {
    const { ways, lanes, notices } = await loadSite(MODEL);
    expect(ways).toEqual(['out: a > b', 'out: b > a', 'back: b > a']);
    expect(lanes?.lanes.map(({ maxSpeed }) => maxSpeed)).toEqual([1.2, 0.3, 1]);
    expect(notices).toContain('Locked paths are left out ("shut").');
  });

  it('takes curves from the drawing, whose y points down', async () => {
    const [out, reversed, back] = (await loadSite(MODEL)).lanes?.lanes ?? [];
    expect([out.via, reversed.via].map(String)).toEqual(['1,1,3,1', '3,1,1,1']);
    expect(back.via).toContainEqual([2, -3]);
  });

  it('finds chargers and parking places', async () => {
    expect((await loadSite(MODEL)).stations).toEqual([
      { name: 'Plug 1', node: 'b', x: 4, y: 0, theta: Math.PI / 2, role: 'charger' },
      { name: 'a', node: 'a', x: 0, y: 0, role: 'parking' },
    ]);
  });

  it('reads the older names of coordinates, and a declared code page', async () => {
    const older = MODEL.replaceAll('positionX', 'xPosition').replaceAll('positionY', 'yPosition');
    expect((await loadSite(older)).lanes).toEqual((await loadSite(MODEL)).lanes);
    const latin = Buffer.from(MODEL.replace('UTF-8', 'ISO-8859-1').replace('Yard', 'Süd'), 'latin1');
    expect(parseSiteOrData(openText(latin, 'model.xml'))).toMatchObject({ levels: [{ name: 'Süd' }] });
  });

  it.each([
    ['positionX="4000"', 'positionX="4 m"', /site:4: The positionX of this <point> is "4 m"/],
    ['<link point="b"', '<link point="z"', /site:13: The point of this <link> is "z"/],
    ['name="b"', 'name="a"', /Two points are named "a"/],
    ['</model>', '', /This is not XML.*model editor/],
  ])('refuses %s as %s', async (good, bad, words) => {
    await expect(loadSite(MODEL.replace(good, bad))).rejects.toThrow(words);
  });
});
