import { _FrameLayout } from '../../data/frame_layout';
import { _Layer } from '../play/layer';
import { _Layers } from '../play/layers';
import { _Player } from '../play/player';
import { _Players } from '../play/players';
import { _Timeline } from '../play/timeline';
import { _Records } from '../space/records';
import { _CellTree } from './cell_tree';

/** Which cells' poses have stopped changing, so that Compatibility can keep the rows that it has drawn for them. */
export class _Stillness extends RefCounted {
  // By cell: the clock from which on none of its poses changes, or NAN until that is asked for.
  _still_from: PackedFloat64Array = PackedFloat64Array();
  // By cell: 1 if one of its players has changed since its rows were drawn.
  _is_changed: PackedByteArray = PackedByteArray();
  // The cells that had rows in the last frame, in the order of those, and the clock then.
  _posed: PackedInt32Array = PackedInt32Array();
  _posed_at: float = 0.0;
  _order_version: int = -1;
  _tables_version: int = -1;
  _tree: _CellTree;
  _timeline: _Timeline;

  constructor(tree: _CellTree, timeline: _Timeline) {
    super();
    this._tree = tree;
    this._timeline = timeline;
  }

  /** Call before the changes to the instances' first layers are forgotten. */
  follow(layers: _Records): void {
    const tree: _CellTree = this._tree;
    const end: int = mini(layers.run_end, tree.count);
    const is_new: boolean =
      this._order_version !== tree.order_version || this._tables_version !== this._timeline.tables_version;
    if (is_new || (end - layers.run_first + layers.changed_count) * 4 > tree.count) {
      this._order_version = tree.order_version;
      this._tables_version = this._timeline.tables_version;
      this._still_from.resize(tree.cell_count);
      this._still_from.fill(NAN);
      this._is_changed.resize(tree.cell_count);
      this._posed.clear();
      return;
    }
    for (const id of range(layers.run_first, end)) this._note_change(id);
    for (const index of range(layers.changed_count))
      if (layers.changed[index] < tree.count) this._note_change(layers.changed[index]);
  }

  are_still(first_cell: int, end_cell: int): boolean {
    for (const cell of range(first_cell, end_cell)) if (this._find_still_from(cell) > this._posed_at) return false;
    return true;
  }

  /** Takes this frame's cells with rows of their own. Returns how many, from the first on, have those drawn already. */
  count_kept(cells: PackedInt32Array, own_cells: int, are_rows_lost: boolean): int {
    const clock: float = this._timeline.stage.clock;
    const most: int = are_rows_lost || clock < this._posed_at ? 0 : mini(own_cells, this._posed.size());
    let kept: int = 0;
    while (kept < most && cells[kept] === this._posed[kept] && this._is_changed[cells[kept]] === 0) {
      if (clock !== this._posed_at && this._find_still_from(cells[kept]) > this._posed_at) break;
      kept += 1;
    }
    this._is_changed.fill(0);
    this._posed.clear();
    this._posed.append_array(cells.slice(0, own_cells));
    this._posed_at = clock;
    return kept;
  }

  _note_change(id: int): void {
    const cell: int = this._tree.cell_of(id);
    this._still_from[cell] = NAN;
    this._is_changed[cell] = 1;
  }

  _find_still_from(cell: int): float {
    if (!is_nan(this._still_from[cell])) return this._still_from[cell];
    const end: int = mini((cell + 1) * _FrameLayout.CELL_SIZE, this._tree.count);
    let latest: float = -INF;
    for (const place of range(cell * _FrameLayout.CELL_SIZE, end)) {
      const id: int = this._tree.order[place];
      if (id < this._timeline.players.by_id.size()) latest = maxf(latest, this._find_last_change(id));
      if (latest === INF) break;
    }
    this._still_from[cell] = latest;
    return latest;
  }

  _find_last_change(id: int): float {
    const players: _Players = this._timeline.players;
    const layers: _Layers = players.layers;
    const player: int = this._timeline.peek(id);
    if (players.is_paused(player)) return -INF;
    if (this._timeline.takes_turns(player)) return INF;
    let latest: float = -INF;
    let layer: int = players.tags[player + _Player.FIRST];
    while (layer !== _Layer.NONE) {
      latest = maxf(latest, layers.find_last_change(layer) + _Stillness.ROUNDING_SECONDS);
      layer = layers.tags[layer + _Layer.NEXT];
    }
    return latest;
  }
}

export namespace _Stillness {
  /** A shader's floats may reach an end this much later. */
  export const ROUNDING_SECONDS: float = 0.01;
}
