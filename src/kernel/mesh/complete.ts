import { fitLevels } from '../fit/fit';
import { Studio } from '../fit/studio';
import { Samples } from '../lod/samples';
import { Albedos } from './albedo';
import { Gauge } from './errors';
import { GeneratedLevels } from './generate';
import { limitInfluences } from './influences';
import { Level } from './level';
import { Poses } from './poses';

/** Adds generated levels to the full mesh and the user's own, and gives all their influences and errors. */
export function completeLevels(levels: Level[], maxLevels: i32, poses: Poses, albedos: Albedos, canHide: bool): void {
  const full = levels[0].mesh;
  const ownCount = levels.length;
  const studio = ownCount < maxLevels ? new Studio(levels[ownCount - 1].mesh, albedos, poses) : null;
  const generated = studio === null ? ([] as Level[]) : new GeneratedLevels(studio, maxLevels - ownCount).levels;
  for (let index = 0; index < generated.length; index++) levels.push(generated[index]);
  // Nearly all of a large crowd is drawn at the coarsest level, so it is rigid whatever that adds to its error.
  if (generated.length > 0) generated[generated.length - 1].mesh.keepInfluences(1);

  // What lies inside counts only where it can come to light. A shell is never drawn with a mesh hidden.
  const visible = studio !== null && ownCount === 1 ? studio.sampleVisible() : null;
  const showsInside = visible === null || canHide || !albedos.areAllSolid();
  const samples = showsInside ? new Samples().spread(full.positions, full.indices) : (visible as Samples);
  const gauge = new Gauge(full, samples, poses);
  const hasShell = levels[levels.length - 1].isShell;
  const shellGauge = hasShell && showsInside && visible !== null ? new Gauge(full, visible, poses) : gauge;

  for (let index = 1; index < levels.length; index++) {
    levels[index].error = (levels[index].isShell ? shellGauge : gauge).measureAtRest(levels[index].mesh);
  }
  limitInfluences(levels, poses);
  if (studio !== null) fitLevels(generated, studio);
  for (let index = 1; index < levels.length; index++) {
    const level = levels[index];
    level.error = (level.isShell ? shellGauge : gauge).measure(level.mesh, levels[index - 1].error);
  }
}
