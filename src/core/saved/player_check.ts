import { _FrameLayout } from '../../data/frame_layout';
import { _SavedLayout } from '../../data/saved_layout';
import { _Runner } from '../graph/runner';
import { _Layers } from '../play/layers';
import { _FieldLimits } from './field_limits';
import { _PlayerReader } from './player_reader';
import { _SavedFields } from './saved_fields';

/** Proves that saved players name only what their state has, and can be computed with. It changes no player. */
export class _PlayerCheck extends RefCounted {
  /** By saved number, for the clips and then the sequences: 1 if an accepted player uses it. */
  is_used: PackedByteArray = PackedByteArray();
  _runner: _Runner;
  _saved: _SavedFields;
  _limits: _FieldLimits = new _FieldLimits();
  _reader: _PlayerReader = new _PlayerReader();
  // Holds one layer, to ask it whether it has faded out.
  _trial: _Layers = new _Layers();
  _clock: float = 0.0;
  _clip_count: int = 0;
  _is_removed: PackedByteArray = PackedByteArray();
  _has_sequence: PackedByteArray = PackedByteArray();
  _has_mask: PackedByteArray = PackedByteArray();
  _lacks_shared: boolean = false;
  _last_id: int = -1;

  constructor(runner: _Runner, saved: _SavedFields) {
    super();
    this._runner = runner;
    this._saved = saved;
  }

  set_ids(count: int, free_ids: PackedInt32Array): void {
    this._is_removed.clear();
    this._is_removed.resize(count);
    for (const id of free_ids) this._is_removed[id] = 1;
  }

  /** The arrays say which numbers the state has. `graph_size` is 0 for a state with no graph. */
  start(clock: float, clip_count: int, sequences: PackedByteArray, masks: PackedByteArray, graph_size: int): void {
    this._clock = clock;
    this._clip_count = clip_count;
    this._has_sequence.clear();
    this._has_sequence.append_array(sequences);
    this._has_mask.clear();
    this._has_mask.append_array(masks);
    this.is_used.clear();
    this.is_used.resize(clip_count + sequences.size());
    this._limits.start(clock, clip_count, this.is_used.size(), graph_size);
    this._reader.start(graph_size);
    this._lacks_shared = graph_size > 0;
    this._last_id = -1;
  }

  /** Takes each piece of the list of changes in turn. */
  accepts(fields: PackedInt32Array, values: PackedFloat64Array): boolean {
    if (!this._limits.accepts(fields, values)) return false;
    while (this._reader.read_player(fields, values))
      if (!this._accepts_id() || !this._accepts_sources() || !this._accepts_graph() || !this._accepts_layers())
        return false;
    return true;
  }

  /** Whether the list may end here. */
  is_complete(): boolean {
    return this._reader.is_whole && !this._lacks_shared;
  }

  _accepts_id(): boolean {
    const id: int = this._reader.id;
    if (this._lacks_shared) {
      this._lacks_shared = false;
      return id === -1 && this._reader.int_of(_SavedLayout.PLAYER_KIND) === _SavedLayout.KIND_GRAPH;
    }
    const is_new: boolean = id > this._last_id;
    this._last_id = id;
    return is_new && id < this._is_removed.size() && this._is_removed[id] === 0;
  }

  _accepts_sources(): boolean {
    const source: int = this._reader.int_of(_SavedLayout.PLAYER_SOURCE);
    for (const queued of this._reader.queue) if (!this._use(queued)) return false;
    const is_sequence: boolean = this._reader.int_of(_SavedLayout.PLAYER_KIND) === _SavedLayout.KIND_SEQUENCE;
    const is_clip: boolean = source < this._clip_count;
    // Gaits play as a sequence that goes by its heaviest clip.
    return (is_sequence || is_clip) && this._use(source);
  }

  _use(source: int): boolean {
    this.is_used[source] = 1;
    return source < this._clip_count || this._has_sequence[source - this._clip_count] === 1;
  }

  _accepts_graph(): boolean {
    const reader: _PlayerReader = this._reader;
    const size: int = reader.int_of(_SavedLayout.PLAYER_GRAPH_SIZE);
    const is_on_graph: boolean = reader.int_of(_SavedLayout.PLAYER_KIND) === _SavedLayout.KIND_GRAPH;
    if (size === 0) return !is_on_graph;
    if (is_on_graph && (reader.int_of(_SavedLayout.PLAYER_FLAGS) & _SavedLayout.IS_HALTED) !== 0) return false;
    return size === reader.graph_values.size() && this._runner.accepts(reader.graph_values, 0);
  }

  _accepts_layers(): boolean {
    const layers: PackedFloat64Array = this._reader.layers;
    let role: float = float(_SavedLayout.ROLE_CURRENT);
    if (this._reader.layers_end === 0 || layers[_SavedLayout.LAYER_ROLE] !== role) return false;
    for (const at of range(0, this._reader.layers_end, _SavedLayout.LAYER_FIELDS)) {
      if (layers[at + _SavedLayout.LAYER_ROLE] < role || !this._accepts_layer(at)) return false;
      role = layers[at + _SavedLayout.LAYER_ROLE];
      const slot: int = int(layers[at + _SavedLayout.LAYER_SLOT]);
      if (this.is_used[slot] === 0 && !this._is_spent(at)) this.is_used[slot] = 1;
    }
    return this._reader.int_of(_SavedLayout.PLAYER_KIND) !== _SavedLayout.KIND_SEQUENCE || this._accepts_sequence();
  }

  /** It blends between two clips or more, in the order of their positions. */
  _accepts_sequence(): boolean {
    const layers: PackedFloat64Array = this._reader.layers;
    let count: int = 0;
    let position: float = -INF;
    for (const at of range(0, this._reader.layers_end, _SavedLayout.LAYER_FIELDS)) {
      if (int(layers[at + _SavedLayout.LAYER_ROLE]) !== _SavedLayout.ROLE_CURRENT) break;
      if (layers[at + _SavedLayout.LAYER_POSITION] <= position) return false;
      position = layers[at + _SavedLayout.LAYER_POSITION];
      count += 1;
    }
    return count >= 2;
  }

  _accepts_layer(at: int): boolean {
    const layers: PackedFloat64Array = this._reader.layers;
    const is_override: boolean = int(layers[at + _SavedLayout.LAYER_ROLE]) === _SavedLayout.ROLE_OVERRIDE;
    const has_channel: boolean = layers[at + _SavedLayout.LAYER_CHANNEL] > 0.0;
    if (is_override !== has_channel || layers[at + _SavedLayout.LAYER_HEADING] === 0.0) return false;
    if ((int(layers[at + _SavedLayout.LAYER_GRAPH_FLAGS]) & ~_SavedLayout.LAYER_FLAG_BITS) !== 0) return false;
    const mask: int = int(layers[at + _SavedLayout.LAYER_MASK]);
    if (this._reader.has_mask(at) && (mask >= this._has_mask.size() || this._has_mask[mask] === 0)) return false;
    const start: float = layers[at + _SavedLayout.LAYER_START];
    const span: float = layers[at + _SavedLayout.LAYER_SPAN];
    const slack: float = 2.0 * _FrameLayout.PHASE_EPSILON;
    return start > -slack && span > 0.0 && start + span < 1.0 + slack;
  }

  /** Earlier states hold layers that have faded out. Their clips need not be there. */
  _is_spent(at: int): boolean {
    const reader: _PlayerReader = this._reader;
    const trial: _Layers = this._trial;
    trial.reset(1);
    const layer: int = trial.create(0, Animation.LOOP_NONE);
    this._saved.fill_layer(reader.layers, at, trial, layer);
    return trial.is_spent(layer, minf(this._clock, reader.head[_SavedLayout.PLAYER_PAUSED_AT]));
  }
}
