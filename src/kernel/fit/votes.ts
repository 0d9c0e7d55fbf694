import { Vector } from '../lod/vector';
import { createIndices, NONE } from '../lod/weld';
import { Level } from '../mesh/level';
import { isLitFromBehind } from './normals';
import { PIXELS } from './pictures';
import { Studio } from './studio';
import { Swatches } from './swatches';

/** Swatches that are kept for a triangle. */
export const CANDIDATES: i32 = 6;
/** A colour as its three shades and their squares. Pictures are averaged in both ways, so both are kept true. */
export const MOMENTS: i32 = 6;
/** The share of its shades that a pixel loses, over usual lights, if it is lit from behind. */
const SHADOW_LOSS: f64 = 0.3;

const shade = new Vector();
const sum = new Vector();

/** For each triangle of the level that the studio has drawn: what it shows, and what the source has there. */
export class Votes {
  /** By triangle: its pixels, and the sum of their moments. */
  readonly pixels: Int32Array;
  readonly shown: Float64Array;
  /** By triangle: the pixels where the source has a colour that it could take, and the sum of their shades. */
  readonly voters: Int32Array;
  readonly voted: Float32Array;
  /** By triangle: the commonest swatches among those, or NONE. */
  readonly candidates: Int32Array;
  /** By triangle: those of its pixels that are lit from behind. */
  private shadowed: Int32Array;
  /** The source's mean. */
  readonly wanted: Float64Array = new Float64Array(MOMENTS);
  pixelCount: i32 = 0;
  private tallies: Int32Array;

  constructor(
    private level: Level,
    private studio: Studio,
    swatches: Swatches,
    carriers: Int32Array,
    reach: f64,
  ) {
    const count = level.mesh.triangleCount;
    this.pixels = new Int32Array(count);
    this.shown = new Float64Array(count * MOMENTS);
    this.shadowed = new Int32Array(count);
    this.voters = new Int32Array(count);
    this.voted = new Float32Array(count * 3);
    this.candidates = createIndices(count * CANDIDATES);
    this.tallies = new Int32Array(count * CANDIDATES);
    const seen = studio.seen;
    let wantedCount = 0;
    for (let pixel = 0; pixel < PIXELS; pixel++) {
      const original = studio.wanted.triangles[pixel];
      if (original !== NONE) {
        addMoments(this.wanted, 0, shade.load(studio.wantedShades, pixel), 1);
        wantedCount++;
      }
      const triangle = seen.triangles[pixel];
      if (triangle === NONE) continue;
      this.pixelCount++;
      this.pixels[triangle]++;
      studio.albedos.shadeOn(level.mesh, triangle, seen.toB[pixel], seen.toC[pixel], shade);
      addMoments(this.shown, triangle, shade, 1);
      if (!studio.isSameSpot(pixel, reach)) continue;
      if (seen.sides[pixel] < 0 && isLitFromBehind(level.mesh, carriers, studio, pixel)) this.shadowed[triangle]++;
      if (!this.mayTake(triangle, original)) continue;
      this.voters[triangle]++;
      sum.load(this.voted, triangle).addScaled(shade.load(studio.wantedShades, pixel), 1).store(this.voted, triangle);
      this.tally(triangle, swatches.ofTriangle(original));
    }
    for (let moment = 0; moment < MOMENTS; moment++) this.wanted[moment] /= max(wantedCount, 1);
  }

  /** What a triangle's shades are multiplied by in a lit scene, against the source's. */
  findBrightness(triangle: i32): f64 {
    return 1 - (SHADOW_LOSS * this.shadowed[triangle]) / max(this.pixels[triangle], 1);
  }

  /** A triangle stays with its mesh, which can be hidden alone. A shell is never drawn then. */
  mayTake(triangle: i32, original: i32): bool {
    const mesh = this.level.mesh;
    const source = this.studio.source;
    const own = mesh.indices[triangle * 3];
    const other = source.indices[original * 3];
    const family = this.studio.albedos.familyOf(mesh.surfaces[own]);
    if (family === NONE || family !== this.studio.albedos.familyOf(source.surfaces[other])) return false;
    return this.level.isShell || mesh.meshNumbers[own] === source.meshNumbers[other];
  }

  /** Where there is no room, a new swatch takes the place and the tally of the rarest. */
  private tally(triangle: i32, swatch: i32): void {
    let place = triangle * CANDIDATES;
    for (let at = place; at < (triangle + 1) * CANDIDATES && this.candidates[place] !== swatch; at++) {
      if (this.candidates[at] === swatch || this.tallies[at] < this.tallies[place]) place = at;
    }
    this.candidates[place] = swatch;
    this.tallies[place]++;
  }
}

export function addMoments(sums: Float64Array, row: i32, color: Vector, weight: f64): void {
  const at = row * MOMENTS;
  sums[at] += weight * color.x;
  sums[at + 1] += weight * color.y;
  sums[at + 2] += weight * color.z;
  sums[at + 3] += weight * color.x * color.x;
  sums[at + 4] += weight * color.y * color.y;
  sums[at + 5] += weight * color.z * color.z;
}
