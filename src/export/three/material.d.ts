export const MATERIAL_PARAMETERS: Record<keyof MaterialValues, Parameter>;

/** Shows its `map` as an LED wall, on any mesh with uv. */
export class LedwallMaterial extends THREE.MeshBasicMaterial {
  /** Throws a RangeError if the value is out of range. */
  set<Name extends keyof MaterialValues>(name: Name, value: MaterialValues[Name]): void;
  get<Name extends keyof MaterialValues>(name: Name): Exclude<MaterialValues[Name], string>;
}
