// Makes generated levels look like their source from afar, by comparing small pictures of the two.
import { Weld } from '../lod/weld';
import { Level } from '../mesh/level';
import { MergedMesh } from '../mesh/merged';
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
    const choices = level.isShell ? listLooks(level, swatches) : flattenStrays(level, studio.albedos, swatches);
    const carriers = level.isShell ? listPoints(level.mesh) : level.mesh.indices;
    if (level.mesh.triangleCount <= MOST_TRIANGLES && level.error >= leastError) {
      const reach = REACH * level.error;
      new Grower(level, studio).grow();
      fitNormals(level.mesh, carriers, studio, reach);
      new ColorFit(new Votes(level, studio, swatches, carriers, reach), swatches, carriers, choices).fit();
    }
    level.mesh = swatches.paint(level.mesh, carriers, choices);
  }
}

function listLooks(shell: Level, swatches: Swatches): Int32Array {
  const looks = new Int32Array(shell.mesh.triangleCount);
  for (let triangle = 0; triangle < looks.length; triangle++)
    looks[triangle] = swatches.ofVertex(shell.origins[triangle * 3]);
  return looks;
}

/** By corner. A shell's vertices at one point differ only in what a swatch replaces. */
function listPoints(mesh: MergedMesh): Int32Array {
  const pointOf = new Weld(mesh.toSource()).pointOf;
  const points = mesh.indices.slice();
  for (let corner = 0; corner < points.length; corner++) points[corner] = pointOf[points[corner]];
  return points;
}
