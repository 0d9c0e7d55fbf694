import { SAMPLES, Samples } from '../lod/samples';
import { Vector } from '../lod/vector';
import { NONE } from '../lod/weld';
import { Albedos } from '../mesh/albedo';
import { MergedMesh } from '../mesh/merged';
import { Poses } from '../mesh/poses';
import { Camera } from './camera';
import { PIXELS, Pictures, VIEWS } from './pictures';

/** Sines of the lowest and the steepest view. A crowd is mostly seen from a little above. */
const LOWEST: f64 = -0.1;
const STEEPEST: f64 = 0.7;
const GOLDEN_ANGLE: f64 = 2.399963229728653;

const shade = new Vector();

/** Draws a source once, from all sides and in all poses, and then its levels in the same way. */
export class Studio {
  readonly cameras: Camera[] = [];
  readonly wanted: Pictures = new Pictures();
  /** 3 for each of those pixels. */
  readonly wantedShades: Float32Array = new Float32Array(PIXELS * 3);
  /** The level that was last drawn. */
  readonly seen: Pictures = new Pictures();
  private spots: Float32Array = new Float32Array(0);

  constructor(
    readonly source: MergedMesh,
    readonly albedos: Albedos,
    private poses: Poses,
  ) {
    const posed = this.pose(source);
    for (let view = 0; view < VIEWS; view++) {
      const height = LOWEST + ((STEEPEST - LOWEST) * (view + 0.5)) / VIEWS;
      const radius = sqrt(1 - height * height);
      const angle = GOLDEN_ANGLE * view;
      const back = new Vector().set(radius * Math.sin(angle), height, radius * Math.cos(angle));
      this.cameras.push(new Camera(back, posed[view % posed.length]));
    }
    const wanted = this.wanted;
    this.drawInto(wanted, source, posed);
    for (let pixel = 0; pixel < PIXELS; pixel++) {
      if (wanted.triangles[pixel] === NONE) continue;
      albedos.shadeOn(source, wanted.triangles[pixel], wanted.toB[pixel], wanted.toC[pixel], shade);
      shade.store(this.wantedShades, pixel);
    }
  }

  /** A mesh's positions at rest, and in each pose. */
  pose(mesh: MergedMesh): Float32Array[] {
    const posed: Float32Array[] = [mesh.positions.slice()];
    for (let pose = 0; pose < this.poses.count; pose++) {
      posed.push(this.poses.skin(new Float32Array(mesh.positions.length), mesh, pose));
    }
    return posed;
  }

  draw(mesh: MergedMesh, posed: Float32Array[]): void {
    this.drawInto(this.seen, mesh, posed);
  }

  /** Spots on the source, spread evenly over what the pictures show of it. Null if they show too little. */
  sampleVisible(): Samples | null {
    const wanted = this.wanted;
    const pixels: i32[] = [];
    for (let pixel = 0; pixel < PIXELS; pixel++) if (wanted.triangles[pixel] !== NONE) pixels.push(pixel);
    if (pixels.length < SAMPLES) return null;
    // In the order of their triangles, each is near the last, which a search for the nearest likes.
    const keys = new Int64Array(SAMPLES);
    for (let index = 0; index < SAMPLES; index++) {
      const pixel = pixels[i32(((index + 0.5) * pixels.length) / SAMPLES)];
      keys[index] = (i64(wanted.triangles[pixel]) << 32) | pixel;
    }
    keys.sort();
    const samples = new Samples();
    for (let index = 0; index < SAMPLES; index++) {
      const pixel = i32(keys[index]);
      samples.set(index, this.source.indices, wanted.triangles[pixel] * 3, wanted.toB[pixel], wanted.toC[pixel]);
    }
    return samples;
  }

  /** The pixels that only one of a mesh and the source covers. */
  countMisses(mesh: MergedMesh): i32 {
    this.draw(mesh, this.pose(mesh));
    let count = 0;
    for (let pixel = 0; pixel < PIXELS; pixel++) {
      count += i32((this.seen.triangles[pixel] === NONE) !== (this.wanted.triangles[pixel] === NONE));
    }
    return count;
  }

  /** Whether a pixel shows the source and the level within `reach` of each other, and so the same part of the body. */
  isSameSpot(pixel: i32, reach: f64): bool {
    if (this.seen.triangles[pixel] === NONE || this.wanted.triangles[pixel] === NONE) return false;
    return abs(this.seen.depths[pixel] - this.wanted.depths[pixel]) <= reach;
  }

  private drawInto(pictures: Pictures, mesh: MergedMesh, posed: Float32Array[]): void {
    if (this.spots.length < mesh.positions.length) this.spots = new Float32Array(mesh.positions.length);
    const twoSided = new Uint8Array(mesh.triangleCount);
    for (let triangle = 0; triangle < twoSided.length; triangle++) {
      twoSided[triangle] = u8(this.albedos.isTwoSided(mesh.surfaces[mesh.indices[triangle * 3]]));
    }
    for (let view = 0; view < VIEWS; view++) {
      this.cameras[view].project(posed[view % posed.length], this.spots);
      pictures.draw(view, this.spots, mesh.indices, twoSided);
    }
  }
}
