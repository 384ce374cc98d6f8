// An LED wall for three.js.
// Exported by ledwall from the chain
//     led
//
// The billboard shaders follow Jason Gorski's LED Shader Tutorial,
// http://www.lighthouse3d.com/opengl/ledshader. Levels, brightness/contrast, curves and bloom follow
// the 2013 post-processing series at https://thatgamedevahmedcg.blogspot.com.
// The code is ledwall's, under the MIT or Apache-2.0 licence.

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

export interface PassValues {
  /** Side of one LED's cell, in pixels of the source picture. Fractions are fine. */
  pixelSize: number;
  /** LEDs across, in place of pixelSize. 0 leaves it to rows or pixelSize. */
  columns: number;
  /** LEDs up, in place of pixelSize. 0 leaves it to columns or pixelSize. */
  rows: number;
  /** Radius of the dot, in cells. At 0.5 neighbours touch; 1 fills the square. */
  pixelRadius: number;
  /** Softness of the dot's rim. 0 is a hard edge. */
  tolerance: number;
  /** How many shades lie between off and full. 0 is smooth. */
  luminanceSteps: number;
  /** Added to the luminance of every lit LED. Raise it for night. */
  luminanceBoost: number;
  /** How fully to make up for the dark between LEDs. At 1, the wall is as bright as the picture. */
  compensation: number;
  /** How far a bright LED spreads into its gaps, as in a photograph. At 0, white keeps about half its light. */
  swell: number;
  /** How much of each LED's light spills onto its gaps and neighbours. */
  glow: number;
  /** The colour of a fully lit LED. */
  ledColor: Colour;
  /** At 1 every LED shows only ledColor, as on an amber or red sign. */
  monochrome: number;
  /** The colour between LEDs. */
  gapColor: Colour;
  /** The colour of an LED that is off. */
  unlitColor: Colour;
  /** The share of LEDs that never light. */
  dead: number;
  /** The share of LEDs that are stuck fully on. */
  stuck: number;
  /** The share of LEDs that have lost one of red, green and blue. */
  channelOut: number;
  /** Picks which LEDs are faulty, and how the modules differ. */
  seed: number;
  /** How far each LED's light gathers in a hot core under its lens. */
  core: number;
  /** LEDs along the side of a module, for seam and moduleVariation. */
  moduleSize: number;
  /** How dark the joints between modules are. */
  seam: number;
  /** The most that a module may be dimmer than it should be. Each has a slight tint too. */
  moduleVariation: number;
  /** Multiplies the LEDs' light. A material gives its host light above 1; elsewhere that is clipped. */
  emission: number;
}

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

export interface MaterialValues {
  /** Side of one LED's cell, in pixels of the source picture. Fractions are fine. */
  pixelSize: number;
  /** LEDs across, in place of pixelSize. 0 leaves it to rows or pixelSize. */
  columns: number;
  /** LEDs up, in place of pixelSize. 0 leaves it to columns or pixelSize. */
  rows: number;
  /** Radius of the dot, in cells. At 0.5 neighbours touch; 1 fills the square. */
  pixelRadius: number;
  /** Softness of the dot's rim. 0 is a hard edge. */
  tolerance: number;
  /** How many shades lie between off and full. 0 is smooth. */
  luminanceSteps: number;
  /** Added to the luminance of every lit LED. Raise it for night. */
  luminanceBoost: number;
  /** How fully to make up for the dark between LEDs. At 1, the wall is as bright as the picture. */
  compensation: number;
  /** How far a bright LED spreads into its gaps, as in a photograph. At 0, white keeps about half its light. */
  swell: number;
  /** How much of each LED's light spills onto its gaps and neighbours. */
  glow: number;
  /** The colour of a fully lit LED. */
  ledColor: Colour;
  /** At 1 every LED shows only ledColor, as on an amber or red sign. */
  monochrome: number;
  /** The colour between LEDs. */
  gapColor: Colour;
  /** The colour of an LED that is off. */
  unlitColor: Colour;
  /** The share of LEDs that never light. */
  dead: number;
  /** The share of LEDs that are stuck fully on. */
  stuck: number;
  /** The share of LEDs that have lost one of red, green and blue. */
  channelOut: number;
  /** Picks which LEDs are faulty, and how the modules differ. */
  seed: number;
  /** How far each LED's light gathers in a hot core under its lens. */
  core: number;
  /** LEDs along the side of a module, for seam and moduleVariation. */
  moduleSize: number;
  /** How dark the joints between modules are. */
  seam: number;
  /** The most that a module may be dimmer than it should be. Each has a slight tint too. */
  moduleVariation: number;
  /** How much the wall dims when it is seen at a steep angle. */
  falloff: number;
  /** Multiplies the LEDs' light. A material gives its host light above 1; elsewhere that is clipped. */
  emission: number;
}
