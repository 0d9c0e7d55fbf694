import { _Parameters } from '../graph/parameters';
import { _Autoplay } from '../play/autoplay';
import { _Crossfade } from '../play/crossfade';
import { _Layer } from '../play/layer';
import { _Layers } from '../play/layers';
import { _Player } from '../play/player';
import { _Players } from '../play/players';
import { _Timeline } from '../play/timeline';
import { _GaitTable } from './gait_table';

/**
 * Has one instance's player show a speed. One that moves plays the gaits as a sequence, whose layers are shifted so that
 * their feet fall together. Unless the sequence has a name, the player's source is its heaviest clip.
 */
export class _GaitDriver extends RefCounted {
  _table: _GaitTable;
  _timeline: _Timeline;
  _players: _Players;
  _layers: _Layers;
  _parameters: _Parameters;

  constructor(table: _GaitTable, timeline: _Timeline, parameters: _Parameters) {
    super();
    this._table = table;
    this._timeline = timeline;
    this._players = timeline.players;
    this._layers = timeline.players.layers;
    this._parameters = parameters;
  }

  show(id: int, speed: float): void {
    const own: int = this._players.by_id[id];
    if (speed === 0.0 && !this._players.has_flag(own, _Player.IS_COMMANDED)) return;
    if (this._timeline.runner.is_running) this._show_on_graph(id, speed);
    else if (!this._table.gaits.is_empty() && !this.is_showing(own, speed)) this._show_with_clips(id, speed);
  }

  /** Whether a player that is not on a graph is as `show` would leave it. */
  is_showing(player: int, speed: float): boolean {
    const players: _Players = this._players;
    const table: _GaitTable = this._table;
    if (player === _Player.NONE || !players.is_playing(player, this._timeline.stage.clock)) return false;
    if (this._is_idle_alone(speed)) {
      const is_idle: boolean = players.tags[player + _Player.SOURCE] === table.slot_of(0);
      return is_idle && players.tags[player + _Player.KIND] === _Player.KIND_CLIP && players.find_end(player) === INF;
    }
    const position: float = players.words[player + _Player.BLEND_TO];
    table.look_up(speed, position);
    return position === table.position && players.words[player + _Player.SPEED] === table.pace && this._has_row(player);
  }

  /** Whether all that it plays beneath its overrides is gaits. */
  plays_gaits(player: int): boolean {
    const tags: PackedInt32Array = this._layers.tags;
    let layer: int = this._players.tags[player + _Player.FIRST];
    while (tags[layer + _Layer.ROLE] === _Layer.ROLE_CURRENT) {
      if (this._table.find_gait(tags[layer + _Layer.SLOT]) < 0) return false;
      layer = tags[layer + _Layer.NEXT];
    }
    return true;
  }

  /** One that stands has a single layer, which no other gait's footsteps wake. */
  _is_idle_alone(speed: float): boolean {
    return speed === 0.0 && this._table.has_idle && this._table.source < 0;
  }

  _show_on_graph(id: int, speed: float): void {
    const timeline: _Timeline = this._timeline;
    const table: _GaitTable = this._table;
    const own: int = this._players.by_id[id];
    if (own !== _Player.NONE && (!this._players.is_on_graph(own) || this._players.is_paused(own))) {
      timeline.provide_words(id, timeline.edit(id));
      timeline.base.carry_on(own, timeline.stage.clock);
      timeline.base.play_graph(own, timeline.stage.clock, table.blend_time);
      timeline.commit(id, own);
    }
    if (table.speed_parameter !== 0) this._parameters.set_value(id, table.speed_parameter, speed, 0.0);
    if (table.pace_parameter === 0 || table.knots.is_empty()) return;
    table.look_up(speed, 0.0);
    this._parameters.set_value(id, table.pace_parameter, table.pace, 0.0);
  }

  _show_with_clips(id: int, speed: float): void {
    const timeline: _Timeline = this._timeline;
    const table: _GaitTable = this._table;
    const words: PackedFloat64Array = this._players.words;
    const now: float = timeline.stage.clock;
    const player: int = timeline.edit(id);
    timeline.base.carry_on(player, now);
    this._players.clear_queue(player);
    table.look_up(speed, words[player + _Player.BLEND_TO]);
    let seconds: float = 0.0;
    if (this._is_idle_alone(speed)) this._begin_idle(id, player, now);
    else if (!this._has_row(player)) this._begin_row(id, player, now);
    else seconds = table.blend_time;
    const present: float = this._players.blend_position_at(player, now);
    // A glide ends with a wake, which a change too small to see can do without.
    if (absf(table.position - present) < _GaitDriver.LEAST_GLIDE || seconds < _Layer.SHORTEST_FADE) seconds = 0.0;
    words[player + _Player.BLEND_FROM] = present;
    words[player + _Player.BLEND_TO] = table.position;
    words[player + _Player.BLEND_TIME] = now;
    words[player + _Player.BLEND_SECONDS] = seconds;
    this._players.tags[player + _Player.SOURCE] = table.source < 0 ? table.find_leader(table.position) : table.source;
    timeline.base.set_speed(player, now, table.pace);
    timeline.commit(id, player);
  }

  _begin_idle(id: int, player: int, now: float): void {
    this._replace(player, now, this._create_layer(0, now, _Autoplay.draw(id, 1, _GaitDriver.SEED)), _Player.KIND_CLIP);
  }

  /** It goes on from the foot that it is on. From anything but a gait, each instance starts somewhere else. */
  _begin_row(id: int, player: int, now: float): void {
    const layers: _Layers = this._layers;
    const gaits: PackedFloat64Array = this._table.gaits;
    const leader: int = this._players.find_leader(player, now);
    const before: int = this._table.find_gait(layers.tags[leader + _Layer.SLOT]);
    let phase: float = _Autoplay.draw(id, 0, _GaitDriver.SEED);
    if (before > 0 && this._table.has_idle)
      phase = layers.progress_at(leader, now) - gaits[before + _GaitTable.GAIT_FOOTFALL];
    let first: int = _Layer.NONE;
    for (const gait of range(gaits.size() - _GaitTable.GAIT_WORDS, -1, -_GaitTable.GAIT_WORDS)) {
      const layer: int = this._create_layer(gait, now, phase + gaits[gait + _GaitTable.GAIT_FOOTFALL]);
      layers.words[layer + _Layer.POSITION] = gaits[gait + _GaitTable.GAIT_POSITION];
      layers.words[layer + _Layer.SPEED] = gaits[gait + _GaitTable.GAIT_SPEED];
      first = layers.join(layer, first);
    }
    this._replace(player, now, first, _Player.KIND_SEQUENCE);
  }

  _create_layer(gait: int, now: float, phase: float): int {
    const layer: int = this._layers.create(this._table.slot_of(gait), Animation.LOOP_LINEAR);
    this._layers.tags[layer + _Layer.HAS_OWN_LOOP_MODE] = 1;
    this._layers.begin(layer, now, false);
    this._layers.jump_to(layer, now, phase);
    return layer;
  }

  _replace(player: int, now: float, first: int, kind: int): void {
    _Crossfade.begin(this._timeline.stage, player, now, first, this._table.slot_of(0), this._table.blend_time);
    this._players.tags[player + _Player.KIND] = kind;
  }

  /** Whether it has the layers that `_begin_row` gives, still in step. */
  _has_row(player: int): boolean {
    if (this._players.tags[player + _Player.KIND] !== _Player.KIND_SEQUENCE) return false;
    const words: PackedFloat64Array = this._layers.words;
    const tags: PackedInt32Array = this._layers.tags;
    const gaits: PackedFloat64Array = this._table.gaits;
    let layer: int = this._players.tags[player + _Player.FIRST];
    const phase: float = words[layer + _Layer.PHASE] - gaits[_GaitTable.GAIT_FOOTFALL];
    for (const gait of range(0, gaits.size(), _GaitTable.GAIT_WORDS)) {
      if (tags[layer + _Layer.ROLE] !== _Layer.ROLE_CURRENT || tags[layer + _Layer.SLOT] !== this._table.slot_of(gait))
        return false;
      if (tags[layer + _Layer.LOOP_MODE] !== Animation.LOOP_LINEAR || words[layer + _Layer.SPAN] !== 1.0) return false;
      if (words[layer + _Layer.POSITION] !== gaits[gait + _GaitTable.GAIT_POSITION]) return false;
      if (words[layer + _Layer.SPEED] !== gaits[gait + _GaitTable.GAIT_SPEED]) return false;
      const lead: float = words[layer + _Layer.PHASE] - gaits[gait + _GaitTable.GAIT_FOOTFALL] - phase;
      if (absf(lead) > _GaitDriver.SAME_PHASE) return false;
      layer = tags[layer + _Layer.NEXT];
    }
    return tags[layer + _Layer.ROLE] !== _Layer.ROLE_CURRENT;
  }
}

export namespace _GaitDriver {
  export const LEAST_GLIDE: float = 0.015;
  export const SAME_PHASE: float = 0.001;
  export const SEED: int = 7919;
}
