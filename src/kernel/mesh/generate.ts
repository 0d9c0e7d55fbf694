import { Studio } from '../fit/studio';
import { buildLodChain, LodLevel } from '../lod/chain';
import { Dresser } from '../shell/dress';
import { Shell } from '../shell/shell';
import { Voxels } from '../shell/voxels';
import { Level } from './level';
import { MergedMesh } from './merged';
import { dropTwins } from './twins';

/** In model sizes. A character in one piece strays by about 0.4 over the root of its triangle count. */
const LOST_ERROR: f64 = 1;
/** A level of this few triangles has none to spare for the insides of its pieces, and loses limbs at a smaller error. */
const FEW_TRIANGLES: i32 = 160;
const LOST_LIMB_ERROR: f64 = 0.4;
/** A shell is no nearer than this. */
const LEAST_LOST_ERROR: f64 = 0.03;
/** A shell's levels begin at half this many triangles. More would bring it no nearer. */
const SHELL_TRIANGLES: i32 = 600;
/** A chain that ends above this many triangles is pinned by the borders of its surfaces. */
const STUCK_TRIANGLES: i32 = 130;
/** Finer levels have no flat limbs. */
const TWIN_TRIANGLES: i32 = 1000;

/** The levels coarser than a mesh: by collapses, and from where those lose its shape, from a shell around it. */
export class GeneratedLevels {
  levels: Level[] = [];
  private mesh: MergedMesh;

  /** The mesh is the studio's source. */
  constructor(
    private studio: Studio,
    private maxCount: i32,
  ) {
    this.mesh = studio.source;
    this.build();
  }

  private build(): void {
    const mesh = this.mesh;
    const source = mesh.toSource();
    source.shades = this.studio.albedos.listShades(mesh);
    const chain = buildLodChain(source, this.maxCount);
    const size = mesh.measureSize();
    let sound = chain.length;
    for (let index = 0; index < chain.length; index++) {
      this.levels.push(this.createCollapsed(chain[index]));
      const count = chain[index].indices.length / 3;
      const limit = max((count <= FEW_TRIANGLES ? LOST_LIMB_ERROR : LOST_ERROR) / sqrt(f64(count)), LEAST_LOST_ERROR);
      const lacksMesh = count <= FEW_TRIANGLES && countMeshes(this.levels[index].mesh) < countMeshes(mesh);
      if (chain[index].error > limit * size || lacksMesh) sound = min(sound, index);
    }
    const isStuck = this.countTriangles(chain.length) > STUCK_TRIANGLES;
    if (size > 0 && (isStuck || sound < chain.length)) this.tryShell(min(sound, this.maxCount - 1), isStuck);
  }

  private createCollapsed(link: LodLevel): Level {
    let origins = link.indices;
    if (origins.length / 3 <= TWIN_TRIANGLES)
      origins = dropTwins(this.mesh.extract(origins), origins, this.studio.albedos);
    const level = new Level(this.mesh.extract(origins));
    level.origins = origins;
    level.sourcePieces = link.pieces;
    level.sourceCharts = link.charts;
    return level;
  }

  private createShell(shell: Shell, link: LodLevel): Level {
    const dresser = new Dresser(shell, link.indices);
    const dressed = dresser.dress();
    // One closed surface is one part, whatever its triangles were coloured from.
    dressed.parts.fill(0);
    const corners = dropTwins(dressed, dressed.indices, this.studio.albedos);
    const level = new Level(dressed.extract(corners));
    level.origins = corners.slice();
    for (let corner = 0; corner < corners.length; corner++) level.origins[corner] = dresser.looks[corners[corner]];
    level.isShell = true;
    return level;
  }

  /** Of the last of the first `levelCount` levels. */
  private countTriangles(levelCount: i32): i32 {
    return (levelCount > 0 ? this.levels[levelCount - 1].mesh : this.mesh).triangleCount;
  }

  private tryShell(keptCount: i32, isStuck: bool): void {
    const shell = new Shell(this.mesh, new Voxels(this.mesh));
    const follows = min(this.countTriangles(keptCount), SHELL_TRIANGLES);
    const chain = shell.simplify(this.maxCount - keptCount, follows);
    if (chain.length === 0) return;
    const levels = this.levels.slice(0, keptCount);
    for (let index = 0; index < chain.length; index++) levels.push(this.createShell(shell, chain[index]));
    if (!isStuck && this.studio.countMisses(lastOf(levels).mesh) >= this.studio.countMisses(lastOf(this.levels).mesh))
      return;
    this.levels = levels;
  }
}

function lastOf(levels: Level[]): Level {
  return levels[levels.length - 1];
}

function countMeshes(mesh: MergedMesh): i32 {
  const numbers = new Set<f32>();
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) numbers.add(mesh.meshNumbers[vertex]);
  return numbers.size;
}
