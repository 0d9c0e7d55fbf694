// A level that fits the bind pose can still be far off in motion: a straight limb needs no rings until it bends,
// and a smooth cheek none until a blend shape puffs it.
import { Deviation } from '../lod/deviation';
import { Samples } from '../lod/samples';
import { TriangleTree } from '../lod/tree';
import { MergedMesh, SHAPE_GROUPS } from './merged';
import { Poses } from './poses';

/** Keep errors apart and above zero where a level loses nothing. The floor is in model sizes. */
const LEAST_RISE: f64 = 1.05;
const LEAST_ERROR: f64 = 0.00001;
/** Godot's front faces. */
const CLOCKWISE: f64 = -1;

/** Measures levels against samples of the full mesh. */
export class Gauge {
  private atRest: Deviation;
  /** For each pose, and then for each group of blend shapes that moves something. */
  private moved: Deviation[] = [];
  private groups: i32[] = [];
  private leastError: f64;

  constructor(
    full: MergedMesh,
    samples: Samples,
    private poses: Poses,
  ) {
    this.atRest = new Deviation(full.positions, samples, CLOCKWISE);
    this.leastError = LEAST_ERROR * full.measureSize();
    const positions = new Float32Array(full.positions.length);
    for (let pose = 0; pose < poses.count; pose++) {
      this.moved.push(new Deviation(poses.skin(positions, full, pose), samples, CLOCKWISE));
    }
    for (let group = 0; group < SHAPE_GROUPS; group++) {
      if (!full.shift(positions, group)) continue;
      this.groups.push(group);
      this.moved.push(new Deviation(positions, samples, CLOCKWISE));
    }
  }

  measureAtRest(mesh: MergedMesh): f64 {
    return max(this.atRest.measure(new TriangleTree(mesh.positions, mesh.indices)), this.leastError);
  }

  /** In the worst pose. `finerError` is that of the level before. */
  measure(mesh: MergedMesh, finerError: f64): f64 {
    const positions = mesh.positions.slice();
    const tree = new TriangleTree(positions, mesh.indices);
    let error = max(this.atRest.measure(tree), max(this.leastError, finerError * LEAST_RISE));
    for (let pose = 0; pose < this.moved.length; pose++) {
      if (pose < this.poses.count) this.poses.skin(positions, mesh, pose);
      else mesh.shift(positions, this.groups[pose - this.poses.count]);
      error = max(error, this.moved[pose].measure(tree));
    }
    return error;
  }
}
