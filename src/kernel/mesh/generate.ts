import { buildLodChain } from '../lod/chain';
import { Deviation } from '../lod/deviation';
import { Dresser } from '../shell/dress';
import { Shell } from '../shell/shell';
import { Voxels } from '../shell/voxels';
import { CLOCKWISE, Level } from './level';
import { MergedMesh } from './merged';

/** In model sizes. A character in one piece strays by about 0.4 over the root of its triangle count. */
const LOST_ERROR: f64 = 1;
/** A shell is no nearer than this. */
const LEAST_LOST_ERROR: f64 = 0.03;
/** A shell's levels begin at half this many triangles. More would bring it no nearer. */
const SHELL_TRIANGLES: i32 = 600;
/** A chain that ends above this many triangles is pinned by the borders of its surfaces. */
const STUCK_TRIANGLES: i32 = 130;

/** The levels coarser than a mesh: by collapses, and from where those lose its shape, from a shell around it. */
export class GeneratedLevels {
  levels: Level[] = [];
  /** The triangles of the mesh that the levels stand for. A shell has no inside. */
  surface: Int32Array;

  constructor(
    private mesh: MergedMesh,
    private maxCount: i32,
  ) {
    this.surface = mesh.indices;
    if (maxCount > 0) this.build();
  }

  private build(): void {
    const mesh = this.mesh;
    const chain = buildLodChain(mesh.toSource(), this.maxCount);
    const size = mesh.measureSize();
    let sound = chain.length;
    for (let index = 0; index < chain.length; index++) {
      const level = new Level(mesh.extract(chain[index].indices), chain[index].growth);
      this.levels.push(level);
      const limit = max(LOST_ERROR / sqrt(f64(level.mesh.triangleCount)), LEAST_LOST_ERROR);
      if (chain[index].error > limit * size) sound = min(sound, index);
    }
    const isStuck = this.countTriangles(chain.length) > STUCK_TRIANGLES;
    if (size > 0 && (isStuck || sound < chain.length)) this.tryShell(min(sound, this.maxCount - 1), isStuck);
  }

  /** Of the last of the first `levelCount` levels. */
  private countTriangles(levelCount: i32): i32 {
    return (levelCount > 0 ? this.levels[levelCount - 1].mesh : this.mesh).triangleCount;
  }

  private tryShell(keptCount: i32, isStuck: bool): void {
    const voxels = new Voxels(this.mesh);
    const shell = new Shell(this.mesh, voxels);
    const follows = min(this.countTriangles(keptCount), SHELL_TRIANGLES);
    const chain = shell.simplify(this.maxCount - keptCount, follows);
    if (chain.length === 0) return;
    const levels = this.levels.slice(0, keptCount);
    for (let index = 0; index < chain.length; index++) {
      levels.push(new Level(new Dresser(shell, chain[index].indices).dress(), chain[index].growth));
    }
    const exposed = voxels.listExposed();
    const deviation = new Deviation(this.mesh.positions, exposed, CLOCKWISE);
    if (!isStuck && lastOf(levels).measureAtRest(deviation) >= lastOf(this.levels).measureAtRest(deviation)) return;
    this.levels = levels;
    this.surface = exposed;
  }
}

function lastOf(levels: Level[]): Level {
  return levels[levels.length - 1];
}
