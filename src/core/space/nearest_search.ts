import { _Layout } from '../../data/layout';
import { _Grid } from './grid';
import { _NodeSpace } from './node_space';
import { _Places } from './places';
import { _PointTree } from './point_tree';
import { _RadiusSearch } from './radius_search';
import { _Roll } from './roll';

/**
 * Finds the nearest shown instance for each of a list. The grid serves a few askers, or near answers. Once it has cost
 * as much as building a tree would, a tree serves the rest.
 */
export class _NearestSearch extends RefCounted {
  /** An id or -1 for each asker. */
  ids: PackedInt32Array = PackedInt32Array();
  _roll: _Roll;
  _places: _Places;
  _grid: _Grid;
  _space: _NodeSpace;
  _circles: _RadiusSearch;
  _tree: _PointTree;
  // How many instances the grid has visited in this call, beyond what a tree's answers would have cost.
  _work: int = 0;

  constructor(roll: _Roll, places: _Places, grid: _Grid, space: _NodeSpace, circles: _RadiusSearch) {
    super();
    this._roll = roll;
    this._places = places;
    this._grid = grid;
    this._space = space;
    this._circles = circles;
    this._tree = new _PointTree(roll.groups);
  }

  /** With `avoids_own`, an answer shares no group with its asker. `limit` is a distance in the world. */
  search(askers: PackedInt32Array, groups: int, avoids_own: boolean, limit: float): void {
    this.ids.resize(askers.size());
    this.ids.fill(-1);
    this._grid.refresh(askers.size());
    this._work = 0;
    let has_tree: boolean = false;
    for (const place of range(askers.size())) {
      const id: int = askers[place];
      if (!this._roll.has_instance(id)) continue;
      if (!has_tree && this._work > this._roll.count * _NearestSearch.VISITS_PER_TREE) {
        this._build_tree(groups, avoids_own ? this._find_shared_groups(askers) : 0);
        has_tree = true;
      }
      this._work = maxi(0, this._work - _NearestSearch.VISITS_PER_ANSWER);
      const x: float = this._find_coordinate(id, 0);
      const y: float = this._find_coordinate(id, 1);
      const z: float = this._find_coordinate(id, 2);
      const avoided: int = avoids_own ? this._roll.groups[id] : 0;
      if (has_tree) this.ids[place] = this._tree.find_nearest(x, y, z, id, avoided, limit * limit);
      else this.ids[place] = this._search_grid(x, y, z, id, groups, avoided, limit);
    }
  }

  _search_grid(x: float, y: float, z: float, asker: int, groups: int, avoided: int, limit: float): int {
    const rows: PackedFloat64Array = this._space.rows;
    const cell: float = this._grid.cell_size * (absf(rows[0]) + absf(rows[4]) + absf(rows[8]));
    let radius: float = this._grid.is_ready && cell > 0.0 ? minf(0.5 * cell, limit) : limit;
    let best: int = this._search_circle(x, y, z, asker, groups, avoided, radius);
    while (best < 0 && radius < limit) {
      radius = this._grid.has_scanned ? limit : minf(2.0 * radius, limit);
      best = this._search_circle(x, y, z, asker, groups, avoided, radius);
    }
    return best;
  }

  _search_circle(x: float, y: float, z: float, asker: int, groups: int, avoided: int, radius: float): int {
    const found: PackedInt32Array = this._grid.found;
    this._circles.gather(x, y, z, radius);
    this._work += this._grid.has_scanned ? this._roll.count : this._grid.count + 1;
    let best: int = -1;
    let least: float = radius * radius;
    for (const place of range(this._grid.count)) {
      const id: int = found[place];
      if (id === asker || (this._roll.groups[id] & avoided) !== 0 || !this._roll.is_in_groups(id, groups)) continue;
      const distance: float = this._space.find_squared_distance(x, y, z, this._places.rows, id * _Layout.MATRIX_WORDS);
      if (distance < least || (distance === least && (best < 0 || id < best))) {
        best = id;
        least = distance;
      }
    }
    return best;
  }

  _build_tree(groups: int, avoided: int): void {
    const roll: _Roll = this._roll;
    this._tree.clear();
    for (const id of range(roll.count)) {
      if (roll.is_shown(id) && roll.is_in_groups(id, groups) && (roll.groups[id] & avoided) === 0)
        this._tree.add(id, this._find_coordinate(id, 0), this._find_coordinate(id, 1), this._find_coordinate(id, 2));
    }
    this._tree.build();
  }

  _find_shared_groups(askers: PackedInt32Array): int {
    let shared: int = _Roll.GROUP_BITS;
    for (const id of askers) if (this._roll.has_instance(id)) shared = shared & this._roll.groups[id];
    return shared;
  }

  _find_coordinate(id: int, axis: int): float {
    return this._space.to_world(axis, this._places.rows, id * _Layout.MATRIX_WORDS);
  }
}

export namespace _NearestSearch {
  /** Building a tree costs about as much as visiting every instance this many times. */
  export const VISITS_PER_TREE: int = 8;
  /** An answer from a tree costs about as much as visiting this many instances. */
  export const VISITS_PER_ANSWER: int = 64;
}
