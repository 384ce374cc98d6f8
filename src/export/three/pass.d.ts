import * as THREE from "three";
import { Pass } from "three/addons/postprocessing/Pass.js";

/** A Color, a CSS colour, 0xrrggbb, or stored red, green and blue in 0..1. */
export type Colour = THREE.ColorRepresentation | number[];

export interface Parameter {
  effect: string;
  value: number | number[];
  min: number;
  max: number;
  step: number;
  help: string;
  overriddenBy?: string[];
}

export const PASS_PARAMETERS: Record<keyof PassValues, Parameter>;

/** Runs the whole chain on an EffectComposer's frame. */
export class LedwallPass extends Pass {
  constructor(options?: { colorSpace?: THREE.ColorSpace });
  /** What the composer's buffers hold at this point: linear light, unless this is SRGBColorSpace. */
  colorSpace: THREE.ColorSpace;
  /** Throws a RangeError if the value is out of range. */
  set<Name extends keyof PassValues>(name: Name, value: PassValues[Name]): void;
  get<Name extends keyof PassValues>(name: Name): PassValues[Name] extends number ? number : number[];
}
