// Each influence of a vertex costs texture reads, so a level keeps only those whose loss would show.
import { Level } from './level';
import { INFLUENCES } from './merged';
import { Poses } from './poses';

/** How far vertices may move for the influences they lose: a root mean square, as a share of the level's error. */
const SHIFT_SHARE: f64 = 0.5;
/**
 * The sample poses may leave a joint straight that a game bends. So, whatever they show, a level is rigid only from
 * this error on, in model sizes, and has two influences from half of it and four from a quarter.
 */
const RIGID_ERROR: f64 = 0.015;

/** `levels` have their errors at rest. */
export function limitInfluences(levels: Level[], poses: Poses): void {
  const rigidError = RIGID_ERROR * levels[0].mesh.measureSize();
  let limit = 1;
  for (let index = levels.length - 1; index > 0; index--) {
    const level = levels[index];
    while (limit < INFLUENCES && (level.error * limit < rigidError || isLossSeen(level, poses, limit))) limit *= 2;
    level.mesh.keepInfluences(limit);
  }
}

function isLossSeen(level: Level, poses: Poses, limit: i32): bool {
  const mesh = level.mesh;
  if (mesh.countInfluences() <= limit) return false;
  const whole = new Float32Array(mesh.positions.length);
  const limited = new Float32Array(whole.length);
  for (let pose = 0; pose < poses.count; pose++) {
    poses.skin(whole, mesh, pose);
    poses.skin(limited, mesh, pose, limit);
    let squares: f64 = 0;
    for (let at = 0; at < whole.length; at++) squares += (whole[at] - limited[at]) * (whole[at] - limited[at]);
    if (sqrt(squares / mesh.vertexCount) > SHIFT_SHARE * level.error) return true;
  }
  return false;
}
