export const MATERIAL_PARAMETERS: Record<keyof MaterialValues, Parameter>;

export type LedwallMaterialParameters = THREE.MeshBasicMaterialParameters & Partial<MaterialValues>;

type MaterialProperties = {
  [Name in keyof MaterialValues]: MaterialValues[Name] extends number ? number : THREE.Color;
};

export interface LedwallMaterial extends MaterialProperties {}

/** Shows its `map` as an LED wall, on any mesh with uv. A setting that is out of range throws a RangeError. */
export class LedwallMaterial extends THREE.MeshBasicMaterial {
  constructor(parameters?: LedwallMaterialParameters);
  readonly isLedwallMaterial: true;
  setValues(values?: LedwallMaterialParameters): void;
  set<Name extends keyof MaterialValues>(name: Name, value: MaterialValues[Name]): void;
  get<Name extends keyof MaterialValues>(name: Name): MaterialValues[Name] extends number ? number : number[];
}
