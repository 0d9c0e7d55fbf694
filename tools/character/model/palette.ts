import type { Vec3 } from '../skeleton.ts';

/** sRGB, as a colour picker shows it. */
const PALETTE = {
  skin: 0xf0b48a,
  nose: 0xe89a76,
  hair: 0x70391b,
  eye: 0x1f1c28,
  white: 0xfaf6ee,
  tunic: 0x2c66b8,
  linen: 0xeee2c4,
  red: 0xcf3a30,
  gold: 0xe9b23c,
  steel: 0xa9b6c6,
  blade: 0xdde6ee,
  trousers: 0x3d4055,
  leather: 0x7d4a29,
  tan: 0xb57c46,
  darkLeather: 0x43291b,
} as const;

export type Colour = keyof typeof PALETTE;

/** glTF vertex colours are linear. */
export function linearColour(colour: Colour): Vec3 {
  const channel = (shift: number): number => {
    const value = ((PALETTE[colour] >> shift) & 0xff) / 255;
    return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
  };
  return [channel(16), channel(8), channel(0)];
}
