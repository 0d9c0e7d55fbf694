import { _SavedLayout } from '../../data/saved_layout';

/** Follows a list of changes, and stops at each whole player. The list may come in pieces, which may end anywhere. */
export class _PlayerReader extends RefCounted {
  /** -1 for a graph's shared player. */
  id: int = -1;
  /** By field. */
  head: PackedFloat64Array = PackedFloat64Array();
  /** LAYER_FIELDS values for each layer, up to `layers_end`. */
  layers: PackedFloat64Array = PackedFloat64Array();
  layers_end: int = 0;
  queue: PackedInt32Array = PackedInt32Array();
  graph_values: PackedFloat64Array = PackedFloat64Array();
  /** False in the middle of a player. */
  is_whole: boolean = true;
  _next: int = 0;

  start(graph_size: int): void {
    this.id = -1;
    this.head.clear();
    this.head.resize(_SavedLayout.PLAYER_GRAPH_VALUES);
    this.layers.clear();
    this.layers.resize(_SavedLayout.LAYER_FIELDS);
    this.graph_values.clear();
    this.graph_values.resize(graph_size);
    this.is_whole = true;
    this._next = 0;
  }

  /** Returns false at the end of the piece, after which it takes the next. Each change must be within its limits. */
  read_player(fields: PackedInt32Array, values: PackedFloat64Array): boolean {
    if (this.is_whole) {
      this.layers_end = 0;
      this.queue.clear();
    }
    for (const index of range(this._next, fields.size())) {
      const field: int = fields[index];
      if (field < _SavedLayout.LAYER_FIELDS) {
        this.layers[this.layers_end + field] = values[index];
        if (field === _SavedLayout.LAYER_ROLE) this._end_layer();
      } else if (field === _SavedLayout.PLAYER_ID_STEP) {
        this.id += int(values[index]);
        this.is_whole = true;
        this._next = index + 1;
        return true;
      } else if (field >= _SavedLayout.PLAYER_GRAPH_VALUES)
        this.graph_values[field - _SavedLayout.PLAYER_GRAPH_VALUES] = values[index];
      else if (field === _SavedLayout.PLAYER_QUEUED) this.queue.append(int(values[index]));
      else this.head[field] = values[index];
    }
    if (this._next < fields.size()) this.is_whole = false;
    this._next = 0;
    return false;
  }

  int_of(field: int): int {
    return int(this.head[field]);
  }

  /** `at` is where the layer's values begin. */
  has_mask(at: int): boolean {
    if (this.layers[at + _SavedLayout.LAYER_CHANNEL] > 0.0) return true;
    return (int(this.layers[at + _SavedLayout.LAYER_GRAPH_FLAGS]) & _SavedLayout.FLAG_GRAPH) !== 0;
  }

  _end_layer(): void {
    this.layers_end += _SavedLayout.LAYER_FIELDS;
    if (this.layers_end === this.layers.size()) this.layers.resize(2 * this.layers_end);
  }
}
