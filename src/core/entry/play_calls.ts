import { _Format } from '../../data/format';
import { _Edits } from '../play/edits';
import { _Layer } from '../play/layer';
import { _Lookahead } from '../play/lookahead';
import { _Notices } from '../play/notices';
import { _Player } from '../play/player';
import { _Readings } from '../play/readings';
import { _ShownLayers } from '../play/shown_layers';
import { _Starts } from '../play/starts';
import { _TimeCalls } from './time_calls';

/** The calls that command instances and ask about them. Those on many pass over ids that are not in use. */
export class _PlayCalls extends _TimeCalls {
  _starts: _Starts = new _Starts(this.timeline);
  // What the last command on many started.
  _started: _Notices = new _Notices();
  _weighed: _ShownLayers = new _ShownLayers(this.stage);
  _answers: PackedFloat32Array = PackedFloat32Array();
  _weights: PackedFloat64Array = PackedFloat64Array();
  _sources: PackedInt32Array = PackedInt32Array();

  /** Checks its own arguments. Returns 1 if the clip started, 0 if it was playing, and -1 if an argument is bad. */
  play_clip(id: int, slot: int, blend_time: float, speed: float): int {
    if (slot < 0 || !this.roll.has_instance(id)) return -1;
    if (!(absf(blend_time) <= _Format.MAX_SECONDS && absf(speed) <= _Format.MAX_SPEED)) return -1;
    return int(this._starts.play(id, slot, blend_time, speed, 0.0, 1.0));
  }

  play(ids: PackedInt32Array, source: int, blend_time: float, speed: float, start: float, span: float): void {
    this._started.count = 0;
    for (const index of range(ids.size())) {
      const id: int = ids[index];
      if (this._visits(ids, index) && this._starts.play(id, source, blend_time, speed, start, span)) this._note(id);
    }
  }

  /** `choices` has an index into `sources` for each id, or is empty for the first. An index of -1 leaves an instance alone. */
  play_choices(
    ids: PackedInt32Array,
    sources: PackedInt32Array,
    choices: PackedInt32Array,
    blend_time: float,
    speed: float,
    keeps_phase: boolean,
  ): void {
    this._started.count = 0;
    for (const index of range(ids.size())) {
      const id: int = ids[index];
      const choice: int = choices.is_empty() ? 0 : choices[index];
      if (!this._visits(ids, index) || choice < 0) continue;
      const has_started: boolean = keeps_phase
        ? this._starts.play_in_phase(id, sources[choice], blend_time, speed)
        : this._starts.play(id, sources[choice], blend_time, speed, 0.0, 1.0);
      if (has_started) this._note(id);
    }
  }

  play_varied(
    ids: PackedInt32Array,
    source: int,
    blend_time: float,
    least_speed: float,
    most_speed: float,
    spread: float,
    seed_bits: int,
  ): void {
    this._started.count = 0;
    for (const id of ids) {
      if (!this.roll.has_instance(id)) continue;
      this._starts.play_varied(id, source, blend_time, least_speed, most_speed, spread, seed_bits);
      this._note(id);
    }
  }

  play_mix(
    ids: PackedInt32Array,
    slots: PackedInt32Array,
    shares: PackedFloat32Array,
    times: PackedFloat64Array,
    blend_time: float,
    speed: float,
  ): void {
    this._started.count = 0;
    for (const id of ids)
      if (this.roll.has_instance(id) && this._starts.mix(id, slots, shares, times, blend_time, speed)) this._note(id);
  }

  queue_source(ids: PackedInt32Array, source: int): void {
    this._started.count = 0;
    for (const id of ids) if (this.roll.has_instance(id) && this._starts.queue(id, source)) this._note(id);
  }

  /** The notices of the last of the calls above. */
  list_starts(): PackedInt32Array {
    return this._started.words.slice(0, this._started.count * _Notices.SIZE);
  }

  play_override(
    ids: PackedInt32Array,
    slot: int,
    mask: int,
    channel: int,
    is_additive: boolean,
    loops: boolean,
    speed: float,
    weight: float,
    fade_in_time: float,
    fade_out_time: float,
  ): void {
    const model: int = this.timeline.overrides.create(slot, mask, channel, is_additive, loops, speed);
    for (const id of ids) {
      if (!this.roll.has_instance(id)) continue;
      const player: int = this.timeline.edit(id);
      const now: float = this.stage.players.time_at(player, this.stage.clock);
      this.timeline.overrides.play(player, now, model, weight, fade_in_time, fade_out_time);
      this.timeline.commit(id, player);
    }
    this.stage.players.layers.release(model);
  }

  /** `edit` is a constant of _Edits. */
  edit_players(ids: PackedInt32Array, edit: int, value: float, seconds: float, channel: int): void {
    for (const index of range(ids.size()))
      if (this._visits(ids, index)) _Edits.apply(this.timeline, ids[index], edit, value, seconds, channel);
  }

  /** The same with a value for each id. */
  edit_each_player(ids: PackedInt32Array, edit: int, values: PackedFloat32Array, seconds: float): void {
    for (const index of range(ids.size()))
      if (this._visits(ids, index)) _Edits.apply(this.timeline, ids[index], edit, values[index], seconds, 0);
  }

  /** The index of the first value that is not within `limit` of 0, or -1. */
  find_value_beyond(values: PackedFloat32Array, limit: float): int {
    for (const index of range(values.size())) if (!(absf(values[index]) <= limit)) return index;
    return -1;
  }

  /** The index of the first choice that is neither -1 nor below `count`, or -1. */
  find_bad_choice(choices: PackedInt32Array, count: int): int {
    for (const index of range(choices.size())) if (choices[index] < -1 || choices[index] >= count) return index;
    return -1;
  }

  /** `reading` is a constant of _Readings. NAN if there is no such instance, or nothing to play. */
  read_player(id: int, reading: int, channel: int): float {
    if (this.stage.clips.count === 0 || !this.roll.has_instance(id)) return NAN;
    return _Readings.read(this.timeline, id, reading, channel);
  }

  /** A removed instance has 0. */
  read_players(ids: PackedInt32Array, reading: int): PackedFloat32Array {
    this._answers.resize(ids.size());
    for (const index of range(ids.size())) {
      const id: int = ids[index];
      this._answers[index] = this._visits(ids, index) ? _Readings.read(this.timeline, id, reading, 0) : 0.0;
    }
    return this._answers.duplicate();
  }

  is_true_of_any(ids: PackedInt32Array, reading: int): boolean {
    for (const id of ids)
      if (this.roll.has_instance(id) && _Readings.read(this.timeline, id, reading, 0) !== 0.0) return true;
    return false;
  }

  /** What `numbers` has for each instance's source. A removed instance has what it has for slot 0. */
  map_sources(ids: PackedInt32Array, numbers: PackedInt32Array): PackedInt32Array {
    this._sources.resize(ids.size());
    for (const index of range(ids.size())) {
      const id: int = ids[index];
      const source: int = this.roll.has_instance(id)
        ? this.stage.players.tags[this.timeline.peek(id) + _Player.SOURCE]
        : 0;
      this._sources[index] = numbers[source];
    }
    return this._sources.duplicate();
  }

  list_queue(id: int): PackedInt32Array {
    const tags: PackedInt32Array = this.stage.players.layers.tags;
    let entry: int = this.stage.players.tags[this.timeline.peek(id) + _Player.QUEUE];
    this._sources.clear();
    while (entry !== _Layer.NONE) {
      this._sources.append(tags[entry + _Layer.MASK]);
      entry = tags[entry + _Layer.NEXT];
    }
    return this._sources.duplicate();
  }

  /** For each layer beneath the overrides: its slot, its weight, and 1 if it is a graph's. */
  list_clip_weights(id: int): PackedFloat64Array {
    const player: int = this.timeline.peek(id);
    const tags: PackedInt32Array = this.stage.players.layers.tags;
    this._weighed.list(player, this.stage.players.time_at(player, this.stage.clock));
    this._weights.clear();
    for (const index of range(this._weighed.count)) {
      const layer: int = this._weighed.layers[index];
      if (tags[layer + _Layer.CHANNEL] > 0) break;
      this._weights.append(float(tags[layer + _Layer.SLOT]));
      this._weights.append(this._weighed.weights[index]);
      this._weights.append(float(this.stage.players.layers.is_of_graph(layer)));
    }
    return this._weights.duplicate();
  }

  /** Whether the id at an index is in use. Call it for each index in turn. */
  _visits(ids: PackedInt32Array, index: int): boolean {
    if (this.timeline.lookahead.is_on && (index & (_Lookahead.BATCH - 1)) === 0)
      this.timeline.lookahead.read(ids, index, ids.size());
    return this.roll.has_instance(ids[index]);
  }

  _note(id: int): void {
    this._started.add(_Notices.STARTED, id, this.stage.players.tags[this.stage.players.by_id[id] + _Player.SOURCE], 0);
  }
}
