import { _CellSearch } from './cell_search';
import { _CellWalk } from './cell_walk';
import { _Ground } from './ground';
import { _HeightProbe } from './height_probe';
import { _Surfaces } from './surfaces';

/** Places and moves a point on the ground. Each lane has one, and reads the results from its fields. */
export class _Footing extends RefCounted {
  /** -1 on the plane. */
  cell: int = -1;
  x: float = 0.0;
  y: float = 0.0;
  z: float = 0.0;
  slope_x: float = 0.0;
  slope_z: float = 0.0;
  /** The inward normal of the wall that was met. */
  wall_x: float = 0.0;
  wall_z: float = 0.0;
  _ground: _Ground;
  _walk: _CellWalk;
  _search: _CellSearch;
  _probe: _HeightProbe;
  _met_wall: boolean = false;

  constructor(ground: _Ground) {
    super();
    this._ground = ground;
    this._walk = new _CellWalk(ground);
    this._search = new _CellSearch(ground);
    this._probe = new _HeightProbe(ground.surfaces);
  }

  /**
   * Finds the nearest point of an island, or of any for -1, and measures it. Returns true if the point given was over
   * the mesh at about that height.
   */
  locate(x: float, y: float, z: float, island: int): boolean {
    const ground: _Ground = this._ground;
    const search: _CellSearch = this._search;
    if (ground.is_plane) {
      this._arrive(-1, this._tame(x), this._tame(z));
      this.measure(-1, this.x, this._tame(y), this.z);
      return true;
    }
    const wanted: int = island < ground.island_count ? island : -1;
    search.run(this._tame(x), this._tame(y), this._tame(z), wanted, false);
    const is_over: boolean = search.is_over;
    if (!this._step_inside(search.cell, search.x, search.z) || ground.roomy_islands[ground.islands[this.cell]] === 0) {
      search.run(this._tame(x), this._tame(y), this._tame(z), wanted, true);
      if (search.cell >= 0) this._step_inside(search.cell, search.x, search.z);
    }
    this.measure(this.cell, this.x, y, this.z);
    const off_mesh: float = absf(ground.find_mesh_height(this.cell, this.x, this.z) - y);
    return is_over && minf(off_mesh, absf(this.y - y)) <= _Footing.SAME_LEVEL;
  }

  /** Moves along the mesh, and along any wall in the way. The end is in a straight line from the start. Returns true if it met a wall. */
  slide(cell: int, x: float, z: float, to_x: float, to_z: float): boolean {
    if (cell < 0 || this._ground.holds(cell, to_x, to_z, this._ground.hair * 0.5)) {
      this._arrive(cell, to_x, to_z);
      return false;
    }
    this._met_wall = false;
    if (!(absf(to_x) + absf(to_z) < _Footing.FAR) || !this._glide(cell, x, z, to_x, to_z)) this._arrive(cell, x, z);
    return this._met_wall;
  }

  /** Goes straight, and stops at a wall or after so many cells. Returns true if it got there. */
  cast(cell: int, x: float, z: float, to_x: float, to_z: float, most_cells: int): boolean {
    const walk: _CellWalk = this._walk;
    if (cell < 0) {
      this._arrive(cell, to_x, to_z);
      return true;
    }
    if (!(absf(to_x) + absf(to_z) < _Footing.FAR)) {
      this._arrive(cell, x, z);
      return false;
    }
    if (walk.walk(cell, x, z, to_x, to_z, mini(most_cells, this._ground.cell_count))) {
      if (!this._step_inside(walk.cell, to_x, to_z)) this._arrive(cell, x, z);
      return true;
    }
    const is_wall: boolean = this._ground.corner_neighbours[walk.corner] < 0;
    const wall_x: float = is_wall ? walk.wall_x : 0.0;
    const wall_z: float = is_wall ? walk.wall_z : 0.0;
    walk.find_stop();
    if (!this._step_inside(walk.cell, walk.stop_x, walk.stop_z)) this._arrive(cell, x, z);
    this.wall_x = wall_x;
    this.wall_z = wall_z;
    return false;
  }

  /** Sets `y` and the slopes. On the plane, `y` chooses among the surfaces, and stays if there is none. */
  measure(cell: int, x: float, y: float, z: float): void {
    const ground: _Ground = this._ground;
    const probe: _HeightProbe = this._probe;
    let kind: int = _Surfaces.SEARCHED;
    if (cell < 0) {
      this.y = y;
      this.slope_x = 0.0;
      this.slope_z = 0.0;
      if (ground.surfaces.count === 0 || !(absf(x) + absf(z) < _Footing.FAR)) return;
    } else {
      this.slope_x = ground.height_planes[cell * 3];
      this.slope_z = ground.height_planes[cell * 3 + 1];
      this.y = this.slope_x * x + this.slope_z * z + ground.height_planes[cell * 3 + 2];
      kind = ground.height_kinds[cell];
      if (kind === _Surfaces.FLAT) return;
    }
    if (!probe.sample(x, this.y, z, cell < 0 ? INF : ground.surfaces.reach)) return;
    if (kind === _Surfaces.STEPPED || (cell < 0 && probe.is_on_tread)) probe.smooth(x, z);
    this.y = probe.y;
    this.slope_x = probe.slope_x;
    this.slope_z = probe.slope_z;
  }

  _arrive(cell: int, x: float, z: float): void {
    this.cell = cell;
    this.x = x;
    this.z = z;
  }

  _tame(coordinate: float): float {
    return is_nan(coordinate) ? 0.0 : clampf(coordinate, -_Footing.FAR * 0.25, _Footing.FAR * 0.25);
  }

  /**
   * Moves the goal in front of each wall that stops it, and tries again from the start. So whatever the rounding, the
   * only way to a new place is a walk that met no wall. Returns false if it found none.
   */
  _glide(cell: int, x: float, z: float, to_x: float, to_z: float): boolean {
    const walk: _CellWalk = this._walk;
    const hair: float = this._ground.hair;
    let goal_x: float = to_x;
    let goal_z: float = to_z;
    let last_x: float = 0.0;
    let last_z: float = 0.0;
    let last_depth: float = 0.0;
    for (const _attempt of range(_Footing.MOST_WALLS)) {
      const is_there: boolean = walk.walk(cell, x, z, goal_x, goal_z, _Footing.MOST_CELLS);
      if (is_there && !walk.feel(walk.cell, goal_x, goal_z, hair * 0.5)) {
        this._arrive(walk.cell, goal_x, goal_z);
        return true;
      }
      this._met_wall = true;
      this.wall_x = walk.wall_x;
      this.wall_z = walk.wall_z;
      // How far the wanted goal is from standing a hair in front of this wall.
      const depth: float = hair - (walk.wall_x * to_x + walk.wall_z * to_z + walk.wall_offset);
      const cosine: float = walk.wall_x * last_x + walk.wall_z * last_z;
      let off_last: float = 0.0;
      if (depth * cosine < last_depth - hair * 0.25 || depth < 0.0) {
        // The two walls make a corner.
        if (1.0 - cosine * cosine < _Footing.PARALLEL) return false;
        off_last = (last_depth - depth * cosine) / (1.0 - cosine * cosine);
      }
      goal_x = to_x + walk.wall_x * (depth - off_last * cosine) + last_x * off_last;
      goal_z = to_z + walk.wall_z * (depth - off_last * cosine) + last_z * off_last;
      const wanted: float = sqrt((to_x - x) * (to_x - x) + (to_z - z) * (to_z - z)) + hair * _Footing.MOST_HAIRS;
      if ((goal_x - x) * (goal_x - x) + (goal_z - z) * (goal_z - z) > wanted * wanted) return false;
      last_x = walk.wall_x;
      last_z = walk.wall_z;
      last_depth = depth;
    }
    return false;
  }

  /** Goes from a point of a cell to one nearby that is clear of walls. Returns false, and stays, in a sliver that has none. */
  _step_inside(cell: int, x: float, z: float): boolean {
    const ground: _Ground = this._ground;
    this._arrive(cell, x, z);
    if (ground.holds(cell, x, z, ground.hair * 0.5) || this._glide(cell, x, z, x, z)) return true;
    for (const halvings of range(8, -1, -1)) {
      const share: float = 1.0 / float(1 << halvings);
      const inner_x: float = lerpf(x, ground.centers[cell * 3], share);
      const inner_z: float = lerpf(z, ground.centers[cell * 3 + 2], share);
      if (this._walk.feel(cell, inner_x, inner_z, ground.hair * 0.5)) continue;
      this._arrive(this._walk.cell, inner_x, inner_z);
      return true;
    }
    return false;
  }
}

export namespace _Footing {
  /** A point within so many metres of the ground's height is on that level. */
  export const SAME_LEVEL: float = 1.5;
  /** Beyond this, squares of distances lose the digits that matter. */
  export const FAR: float = 1000000000.0;
  // The limits of one slide. It may go a few hairs farther than asked, to get clear of a sharp corner.
  export const MOST_WALLS: int = 6;
  export const MOST_CELLS: int = 4096;
  export const MOST_HAIRS: float = 4.0;
  export const PARALLEL: float = 0.00000001;
}
