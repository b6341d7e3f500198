export const SCENARIO_FILES =
  'a scenario (YAML or JSON), a MovingAI .scen, a libMultiRobotPlanning .yaml, or a site file';

export function examples(...lines: string[]): string {
  return ['\nExamples:', ...lines.map((line) => `  fleetweave ${line}`)].join('\n');
}
