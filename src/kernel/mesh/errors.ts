// A level that fits the bind pose can still be far off in motion: a straight limb needs no rings until it bends,
// and a smooth cheek none until a blend shape puffs it.
import { Deviation } from '../lod/deviation';
import { TriangleTree } from '../lod/tree';
import { CLOCKWISE, Level } from './level';
import { SHAPE_GROUPS } from './merged';
import { Poses } from './poses';

/** Keep errors apart and above zero where a level loses nothing. The floor is in model sizes. */
const LEAST_RISE: f64 = 1.05;
const LEAST_ERROR: f64 = 0.00001;

/** `surface` is the triangles of the first level that the others must stay near. */
export function measureAtRest(levels: Level[], surface: Int32Array): void {
  const full = levels[0].mesh;
  const deviation = new Deviation(full.positions, surface, CLOCKWISE);
  const least = LEAST_ERROR * full.measureSize();
  for (let index = 1; index < levels.length; index++) {
    levels[index].error = max(levels[index].measureAtRest(deviation), least);
  }
}

export function raiseErrorsForPoses(levels: Level[], surface: Int32Array, poses: Poses): void {
  const full = levels[0].mesh;
  const fullPositions = new Float32Array(full.positions.length);
  const deviations: Deviation[] = [];
  for (let pose = 0; pose < poses.count; pose++) {
    deviations.push(new Deviation(poses.skin(fullPositions, full, pose), surface, CLOCKWISE));
  }
  const groups: i32[] = [];
  for (let group = 0; group < SHAPE_GROUPS; group++) {
    if (!full.shift(fullPositions, group)) continue;
    groups.push(group);
    deviations.push(new Deviation(fullPositions, surface, CLOCKWISE));
  }
  for (let index = 1; index < levels.length; index++) {
    const level = levels[index];
    const positions = new Float32Array(level.mesh.positions.length);
    const tree = new TriangleTree(positions, level.mesh.indices);
    for (let pose = 0; pose < deviations.length; pose++) {
      if (pose < poses.count) poses.skin(positions, level.mesh, pose);
      else level.mesh.shift(positions, groups[pose - poses.count]);
      level.error = max(level.error, deviations[pose].measure(tree));
    }
    level.error = max(level.error, levels[index - 1].error * LEAST_RISE);
  }
}
