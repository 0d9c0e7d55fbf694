// Makes generated levels look like their source from afar, by comparing small pictures of the two.
import { Level } from '../mesh/level';
import { ColorFit } from './colors';
import { Grower } from './growth';
import { fitNormals } from './normals';
import { flattenStrays } from './strays';
import { Studio } from './studio';
import { Swatches } from './swatches';
import { Votes } from './votes';

/** A level with more triangles, or a smaller error in model sizes, differs too little for the pictures to show. */
const MOST_TRIANGLES: i32 = 4000;
const LEAST_ERROR: f64 = 0.001;
/** The depth within which a level and the source are the same part of the body, in the level's errors. */
const REACH: f64 = 4;

/** `levels` were generated from the studio's source, and have their errors at rest and their final influences. */
export function fitLevels(levels: Level[], studio: Studio): void {
  const swatches = new Swatches(studio.source, studio.albedos);
  const leastError = LEAST_ERROR * studio.source.measureSize();
  for (let index = 0; index < levels.length; index++) {
    const level = levels[index];
    const choices = flattenStrays(level, studio.albedos, swatches);
    if (level.mesh.triangleCount <= MOST_TRIANGLES && level.error >= leastError) {
      const reach = REACH * level.error;
      new Grower(level, studio).grow();
      fitNormals(level.mesh, studio, reach);
      new ColorFit(new Votes(level, studio, swatches, reach), choices, swatches).fit();
    }
    level.mesh = swatches.paint(level.mesh, choices);
  }
}
