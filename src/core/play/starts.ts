import { _FrameLayout } from '../../data/frame_layout';
import { _Autoplay } from './autoplay';
import { _BaseTrack } from './base_track';
import { _Layer } from './layer';
import { _Layers } from './layers';
import { _Player } from './player';
import { _Players } from './players';
import { _Timeline } from './timeline';

/** The commands that start something on one instance. Each returns whether it did. Callers pass valid numbers. */
export class _Starts extends RefCounted {
  _timeline: _Timeline;
  _players: _Players;
  _layers: _Layers;
  _base: _BaseTrack;

  constructor(timeline: _Timeline) {
    super();
    this._timeline = timeline;
    this._players = timeline.players;
    this._layers = timeline.players.layers;
    this._base = timeline.base;
  }

  /** The source OWN is the instance's own. `start` and `span` are a clip's section. */
  play(id: int, source: int, blend_time: float, speed: float, start: float, span: float): boolean {
    const players: _Players = this._players;
    const clock: float = this._timeline.stage.clock;
    const player: int = this._timeline.edit(id);
    if (span === 1.0 && this._is_settled_on(player, source, speed, clock)) return false;
    this._take_over(player, clock);
    const is_own: boolean = source === _Starts.OWN;
    if (is_own && players.is_on_graph(player)) players.set_flag(player, _Player.MUST_RESTART, false);
    let has_started: boolean = false;
    if (is_own && !players.has_flag(player, _Player.MUST_RESTART) && !players.has_run_out(player, clock))
      this._base.set_speed(player, clock, speed);
    else {
      const played: int = is_own ? players.tags[player + _Player.SOURCE] : source;
      has_started = this._base.play(player, clock, played, blend_time, speed, start, span);
    }
    this._timeline.commit(id, player);
    return has_started;
  }

  /** A loop starts at the share of its cycle that the loop before it had reached. */
  play_in_phase(id: int, source: int, blend_time: float, speed: float): boolean {
    const players: _Players = this._players;
    const layers: _Layers = this._layers;
    const before: int = this._timeline.peek(id);
    const now: float = players.time_at(before, this._timeline.stage.clock);
    const leader: int = players.find_leader(before, now);
    const had_loop: boolean =
      layers.tags[leader + _Layer.LOOP_MODE] !== Animation.LOOP_NONE &&
      layers.tags[leader + _Layer.SLOT] !== _FrameLayout.SLOT_STILL;
    const phase: float = layers.wrap_phase(leader, layers.phase_at(leader, now));
    if (!this.play(id, source, blend_time, speed, 0.0, 1.0)) return false;
    if (had_loop) this._move_loops(id, phase);
    return true;
  }

  /** Starts anew, with a speed and a loop's offset that follow from the id and the seed. */
  play_varied(id: int, source: int, blend_time: float, least: float, most: float, spread: float, seed_bits: int): void {
    const clock: float = this._timeline.stage.clock;
    const player: int = this._timeline.edit(id);
    this._take_over(player, clock);
    this._players.set_flag(player, _Player.MUST_RESTART, true);
    this._base.play(player, clock, source, blend_time, lerpf(least, most, _Autoplay.draw(id, 0, seed_bits)), 0.0, 1.0);
    this._timeline.commit(id, player);
    if (spread > 0.0) this._move_loops(id, spread * _Autoplay.draw(id, 1, seed_bits));
  }

  /** `times` has one for each clip, or none. */
  mix(
    id: int,
    slots: PackedInt32Array,
    shares: PackedFloat32Array,
    times: PackedFloat64Array,
    blend_time: float,
    speed: float,
  ): boolean {
    const clock: float = this._timeline.stage.clock;
    const player: int = this._timeline.edit(id);
    this._take_over(player, clock);
    const has_started: boolean = this._base.mix(player, clock, slots, shares, blend_time, speed);
    let layer: int = this._players.tags[player + _Player.FIRST];
    for (const time of times) {
      this._layers.jump_to(layer, clock, this._base.phase_of(layer, time));
      layer = this._layers.tags[layer + _Layer.NEXT];
    }
    this._base.set_speed(player, clock, speed);
    this._timeline.commit(id, player);
    return has_started;
  }

  queue(id: int, source: int): boolean {
    const players: _Players = this._players;
    const player: int = this._timeline.edit(id);
    // One with a queue is between two clips, in a handler of animation_finished.
    const is_between: boolean = !players.is_paused(player) && players.tags[player + _Player.QUEUE] !== _Layer.NONE;
    if (!is_between && !players.is_playing(player, this._timeline.stage.clock))
      return this.play(id, source, -1.0, 1.0, 0.0, 1.0);
    players.enqueue(player, source);
    this._timeline.commit(id, player);
    return false;
  }

  /** Whether playing this whole clip or sequence at this speed would change nothing. Games ask for that every frame. */
  _is_settled_on(player: int, source: int, speed: float, clock: float): boolean {
    const players: _Players = this._players;
    if (players.tags[player + _Player.SOURCE] !== source || players.words[player + _Player.SPEED] !== speed)
      return false;
    if (!players.has_one_source(player) || !players.has_flag(player, _Player.IS_COMMANDED)) return false;
    const is_whole: boolean = this._layers.words[players.tags[player + _Player.FIRST] + _Layer.SPAN] === 1.0;
    return is_whole && players.tags[player + _Player.QUEUE] === _Layer.NONE && players.is_playing(player, clock);
  }

  /** As in AnimationPlayer, playing anything ends a pause and empties the queue. */
  _take_over(player: int, clock: float): void {
    this._base.resume(player, clock);
    this._players.clear_queue(player);
  }

  /** Call on an instance that has just started. */
  _move_loops(id: int, phase: float): void {
    const layers: _Layers = this._layers;
    const player: int = this._players.by_id[id];
    let layer: int = this._players.tags[player + _Player.FIRST];
    while (layers.tags[layer + _Layer.ROLE] === _Layer.ROLE_CURRENT) {
      if (layers.tags[layer + _Layer.LOOP_MODE] !== Animation.LOOP_NONE)
        layers.jump_to(layer, this._timeline.stage.clock, phase);
      layer = layers.tags[layer + _Layer.NEXT];
    }
    this._timeline.keep(id, player);
  }
}

export namespace _Starts {
  export const OWN: int = -1;
}
