import { _FrameLayout } from '../../data/frame_layout';
import { _Runner } from '../graph/runner';
import { _Crossfade } from './crossfade';
import { _Layer } from './layer';
import { _Layers } from './layers';
import { _Player } from './player';
import { _Players } from './players';
import { _SequenceBlend } from './sequence_blend';
import { _Sequences } from './sequences';
import { _Stage } from './stage';

/** AnimationPlayer's rules for what an instance plays beneath its overrides. Callers pass valid numbers. */
export class _BaseTrack extends RefCounted {
  _stage: _Stage;
  _players: _Players;
  _layers: _Layers;
  _runner: _Runner;

  constructor(stage: _Stage, runner: _Runner) {
    super();
    this._stage = stage;
    this._players = stage.players;
    this._layers = stage.players.layers;
    this._runner = runner;
  }

  /** Returns whether anything started. `start` and `span` are a clip's section, in shares of its length. */
  play(player: int, now: float, source: int, blend_time: float, speed: float, start: float, span: float): boolean {
    const players: _Players = this._players;
    const is_clip: boolean = source < this._stage.clips.count;
    const is_same: boolean = players.tags[player + _Player.SOURCE] === source && players.has_one_source(player);
    if (is_same && !players.has_flag(player, _Player.MUST_RESTART)) {
      if (!is_clip || this._narrow(players.tags[player + _Player.FIRST], now, start, span)) {
        this.set_speed(player, now, speed);
        if (!players.has_run_out(player, now)) return false;
      }
    }
    const first: int = is_clip ? this._create_clip(source, now, speed) : this._create_sequence(source, now, speed);
    if (is_clip) {
      this._layers.words[first + _Layer.START] = start;
      this._layers.words[first + _Layer.SPAN] = span;
    }
    this._replace(player, now, first, source, blend_time);
    players.tags[player + _Player.KIND] = is_clip ? _Player.KIND_CLIP : _Player.KIND_SEQUENCE;
    this.set_speed(player, now, speed);
    return true;
  }

  /** The graph goes on from where the player left it. The player must have its words. */
  play_graph(player: int, now: float, blend_time: float): void {
    if (this._players.is_on_graph(player)) return;
    this._replace(player, now, _Layer.NONE, _FrameLayout.SLOT_STILL, blend_time);
    this._players.tags[player + _Player.KIND] = _Player.KIND_GRAPH;
    this._players.words[player + _Player.GRAPH_TIME] = now;
    this._players.clear_queue(player);
    this.set_speed(player, now, 1.0);
  }

  /** Cuts to the pose that its instance was handed. That pose has the overrides in it, so they end too. */
  hold_pose(player: int, clock: float): void {
    const players: _Players = this._players;
    this.resume(player, clock);
    players.clear_queue(player);
    const layer: int = this._create_clip(_FrameLayout.SLOT_STILL, clock, 1.0);
    this._layers.tags[layer + _Layer.GRAPH_FLAGS] = _FrameLayout.FLAG_HELD;
    this._replace(player, clock, layer, _FrameLayout.SLOT_STILL, 0.0);
    players.drop_role(player, _Layer.ROLE_OVERRIDE);
    players.tags[player + _Player.KIND] = _Player.KIND_CLIP;
    this.set_speed(player, clock, 1.0);
  }

  /** The same clips only change their weights. A clip that was playing already keeps its time. Returns whether it started. */
  mix(
    player: int,
    now: float,
    slots: PackedInt32Array,
    shares: PackedFloat32Array,
    blend_time: float,
    speed: float,
  ): boolean {
    const players: _Players = this._players;
    const layers: _Layers = this._layers;
    const plays_on: boolean = !players.has_flag(player, _Player.MUST_RESTART) && !players.has_run_out(player, now);
    let is_same: boolean = plays_on && players.tags[player + _Player.KIND] === _Player.KIND_MIX;
    let heaviest: int = 0;
    let layer: int = players.tags[player + _Player.FIRST];
    for (const index of range(slots.size())) {
      if (shares[index] > shares[heaviest]) heaviest = index;
      if (layers.tags[layer + _Layer.ROLE] !== _Layer.ROLE_CURRENT || layers.tags[layer + _Layer.SLOT] !== slots[index])
        is_same = false;
      layer = layers.tags[layer + _Layer.NEXT];
    }
    const is_new: boolean = !is_same || layers.tags[layer + _Layer.ROLE] === _Layer.ROLE_CURRENT;
    if (is_new) {
      let first: int = _Layer.NONE;
      for (const slot of slots) {
        const added: int = this._create_clip(slot, now, speed);
        if (plays_on) this._take_time(player, added, now);
        first = layers.join(first, added);
      }
      this._replace(player, now, first, slots[heaviest], blend_time);
    }
    players.tags[player + _Player.KIND] = _Player.KIND_MIX;
    players.tags[player + _Player.SOURCE] = slots[heaviest];
    layer = players.tags[player + _Player.FIRST];
    for (const share of shares) {
      layers.words[layer + _Layer.SHARE] = share;
      layer = layers.tags[layer + _Layer.NEXT];
    }
    return is_new;
  }

  /** A sequence's clips stay in step, so the time is that of the one with the largest share. */
  seek(player: int, now: float, seconds: float): void {
    const players: _Players = this._players;
    const layers: _Layers = this._layers;
    if (players.is_on_graph(player)) {
      this._runner.request_seek(player, seconds);
      this.retime(player, now);
      return;
    }
    const had_finished: boolean =
      players.has_run_out(player, now) && players.tags[player + _Player.QUEUE] === _Layer.NONE;
    const is_sequence: boolean = players.tags[player + _Player.KIND] === _Player.KIND_SEQUENCE;
    const leader: int = players.find_leader(player, now);
    let layer: int = players.tags[player + _Player.FIRST];
    while (layers.tags[layer + _Layer.ROLE] === _Layer.ROLE_CURRENT) {
      layers.jump_to(layer, now, this.phase_of(is_sequence ? leader : layer, seconds));
      layer = layers.tags[layer + _Layer.NEXT];
    }
    const has_ended: boolean = players.has_run_out(player, now);
    players.set_flag(player, _Player.MUST_RESTART, false);
    players.set_flag(player, _Player.HAS_ENDED, has_ended);
    // As in AnimationPlayer, a seek does not start what has finished. Its overrides play on.
    if (!had_finished || has_ended) return;
    players.set_flag(player, _Player.IS_HALTED, true);
    this.retime(player, now);
  }

  /** Ends a pause, and has a clip that a seek left standing play on. */
  resume(player: int, clock: float): void {
    this._players.end_pause(player, clock);
    if (!this._players.has_flag(player, _Player.IS_HALTED)) return;
    this._players.set_flag(player, _Player.IS_HALTED, false);
    this.retime(player, clock);
  }

  /** Plays on from here, also after a stop. */
  carry_on(player: int, clock: float): void {
    this.resume(player, clock);
    this._players.set_flag(player, _Player.MUST_RESTART, false);
  }

  phase_of(layer: int, seconds: float): float {
    const layers: _Layers = this._layers;
    const progress: float = seconds / this._stage.clips.lengths[layers.tags[layer + _Layer.SLOT]];
    const phase: float = (progress - layers.words[layer + _Layer.START]) / layers.words[layer + _Layer.SPAN];
    return layers.tags[layer + _Layer.LOOP_MODE] === Animation.LOOP_NONE ? clampf(phase, 0.0, 1.0) : phase;
  }

  set_speed(player: int, now: float, speed: float): void {
    this._players.words[player + _Player.SPEED] = speed;
    this.retime(player, now);
  }

  set_loop_mode(player: int, now: float, mode: int): void {
    const layers: _Layers = this._layers;
    let layer: int = this._players.tags[player + _Player.FIRST];
    while (layers.tags[layer + _Layer.ROLE] === _Layer.ROLE_CURRENT) {
      layers.set_loop_mode(layer, now, mode);
      layers.tags[layer + _Layer.HAS_OWN_LOOP_MODE] = 1;
      layer = layers.tags[layer + _Layer.NEXT];
    }
    this._players.set_flag(player, _Player.HAS_ENDED, this._players.has_run_out(player, now));
  }

  glide(player: int, now: float, position: float, seconds: float): void {
    const words: PackedFloat64Array = this._players.words;
    // Games ask for the same target every frame, and starting over each time would never get there.
    if (position === words[player + _Player.BLEND_TO] && seconds > 0.0) return;
    words[player + _Player.BLEND_FROM] = this._players.blend_position_at(player, now);
    words[player + _Player.BLEND_TO] = position;
    words[player + _Player.BLEND_TIME] = now;
    words[player + _Player.BLEND_SECONDS] = seconds < _BaseTrack.SHORTEST_GLIDE ? 0.0 : seconds;
    if (this._players.tags[player + _Player.KIND] === _Player.KIND_SEQUENCE) this.retime(player, now);
  }

  stop(player: int, now: float, keeps_pose: boolean): void {
    const players: _Players = this._players;
    players.clear_queue(player);
    if (!keeps_pose) {
      players.drop_role(player, _Layer.ROLE_OUTGOING);
      players.drop_role(player, _Layer.ROLE_OVERRIDE);
      let layer: int = players.tags[player + _Player.FIRST];
      while (layer !== _Layer.NONE) {
        this._layers.jump_to(layer, now, 0.0);
        layer = this._layers.tags[layer + _Layer.NEXT];
      }
      if (players.is_on_graph(player)) this._runner.request_reset(player);
    }
    players.words[player + _Player.PAUSED_AT] = now;
    players.set_flag(player, _Player.MUST_RESTART, true);
    this.set_speed(player, now, 1.0);
  }

  /** Sets the current layers' rates, from now on. */
  retime(player: int, now: float): void {
    const players: _Players = this._players;
    const layers: _Layers = this._layers;
    const kind: int = players.tags[player + _Player.KIND];
    if (kind === _Player.KIND_GRAPH) {
      this._runner.evaluate(player, now);
      return;
    }
    const flags: int = players.tags[player + _Player.FLAGS];
    const speed: float =
      (flags & _Player.IS_HALTED) !== 0 ? 0.0 : players.words[player + _Player.SPEED] * this._stage.direction;
    // An end that is due at this very moment has yet to be reported.
    const is_end_due: boolean = (flags & _Player.HAS_ENDED) === 0 && players.has_run_out(player, now);
    let layer: int = players.tags[player + _Player.FIRST];
    while (layers.tags[layer + _Layer.ROLE] === _Layer.ROLE_CURRENT) {
      layers.rebase(layer, now);
      if (kind !== _Player.KIND_SEQUENCE)
        layers.set_rate(layer, this._stage.clips.frequency_of(layers, layer) * speed, 0.0);
      layer = layers.tags[layer + _Layer.NEXT];
    }
    if (kind === _Player.KIND_SEQUENCE) _SequenceBlend.apply(this._stage, player, now, speed);
    players.set_flag(player, _Player.HAS_ENDED, !is_end_due && players.has_run_out(player, now));
  }

  _create_clip(slot: int, now: float, speed: float): int {
    const layer: int = this._layers.create(slot, this._stage.clips.loop_modes[slot]);
    this._layers.begin(layer, now, speed * this._stage.direction < 0.0);
    return layer;
  }

  _create_sequence(source: int, now: float, speed: float): int {
    const sequences: _Sequences = this._stage.sequences;
    const layers: _Layers = this._layers;
    const sequence: int = source - this._stage.clips.count;
    let first: int = _Layer.NONE;
    for (const point of range(sequences.starts[sequence + 1] - 1, sequences.starts[sequence] - 1, -1)) {
      const layer: int = this._create_clip(sequences.slots[point], now, speed);
      layers.tags[layer + _Layer.LOOP_MODE] = Animation.LOOP_LINEAR;
      layers.tags[layer + _Layer.HAS_OWN_LOOP_MODE] = 1;
      layers.words[layer + _Layer.POSITION] = sequences.positions[point];
      layers.words[layer + _Layer.SPEED] = sequences.speeds[point];
      first = layers.join(layer, first);
    }
    return first;
  }

  /** Has a new layer go on from the time of a current one with the same clip. */
  _take_time(player: int, added: int, now: float): void {
    const layers: _Layers = this._layers;
    let layer: int = this._players.tags[player + _Player.FIRST];
    while (layers.tags[layer + _Layer.ROLE] === _Layer.ROLE_CURRENT) {
      if (layers.tags[layer + _Layer.SLOT] === layers.tags[added + _Layer.SLOT])
        layers.jump_to(added, now, layers.progress_at(layer, now));
      layer = layers.tags[layer + _Layer.NEXT];
    }
  }

  /** Changes the section of a clip that can play on, which it can if its time lies inside. Returns whether it can. */
  _narrow(layer: int, now: float, start: float, span: float): boolean {
    const words: PackedFloat64Array = this._layers.words;
    if (words[layer + _Layer.START] === start && words[layer + _Layer.SPAN] === span) return true;
    const phase: float = (this._layers.progress_at(layer, now) - start) / span;
    if (phase < 0.0 || phase > 1.0) return false;
    this._layers.jump_to(layer, now, phase);
    words[layer + _Layer.START] = start;
    words[layer + _Layer.SPAN] = span;
    return true;
  }

  _replace(player: int, now: float, first: int, source: int, blend_time: float): void {
    if (this._players.is_on_graph(player)) {
      this._runner.catch_up(player, now);
      this._players.hold_graph_share(player);
    }
    _Crossfade.begin(this._stage, player, now, first, source, blend_time);
  }
}

export namespace _BaseTrack {
  /** Seconds. A 32-bit share could not follow a shorter one. */
  export const SHORTEST_GLIDE: float = 0.001;
}
