import { _FrameLayout } from '../data/frame_layout';
import { GatSequence } from '../data/gat_sequence';
import { _BlendSettings } from './blend_settings';
import { _ClipTable } from './clip_table';
import { _Runner } from './graph/runner';
import { _Walk } from './graph/walk';
import { _Layer } from './layer';
import { _Player } from './player';
import { _SequenceBlend } from './sequence_blend';

/** AnimationPlayer's rules for what an instance plays beneath its overrides. Callers pass valid numbers. */
export class _BaseTrack extends RefCounted {
  /** Null while the crowd runs no graph. */
  runner: _Runner | null = null;
  _table: _ClipTable;
  _settings: _BlendSettings;

  constructor(table: _ClipTable, settings: _BlendSettings) {
    super();
    this._table = table;
    this._settings = settings;
  }

  /** Returns whether anything started. `section` is a start and a span, in shares of the clip's length. */
  play(player: _Player, now: float, source: int, blend_time: float, speed: float, section: Vector2): boolean {
    const is_clip: boolean = source < this._table.clips.size();
    const is_same: boolean = player.source === source && player.has_one_source() && !player.must_restart;
    if (is_same && (!is_clip || this._narrow(player.current[0], now, section))) {
      this.set_speed(player, now, speed);
      if (!player.has_run_out(now)) return false;
    }
    const layers: _Layer[] = is_clip ? this._create_clip(source, section) : this._create_sequence(source);
    for (const layer of layers) layer.begin(now, speed * this._settings.direction < 0.0);
    this._replace(player, now, layers, source, blend_time);
    player.kind = is_clip ? _Player.KIND_CLIP : _Player.KIND_SEQUENCE;
    this.set_speed(player, now, speed);
    return true;
  }

  /** The graph goes on from where the player left it. The player must have its words. */
  play_graph(player: _Player, now: float, blend_time: float): void {
    if (player.kind === _Player.KIND_GRAPH) return;
    this._replace(player, now, [], _FrameLayout.SLOT_STILL, blend_time);
    player.kind = _Player.KIND_GRAPH;
    player.graph_time = now;
    player.queue.clear();
    this.set_speed(player, now, 1.0);
  }

  /** The same clips only change their weights. A clip that was playing already keeps its time, unless one is given. */
  mix(
    player: _Player,
    now: float,
    slots: PackedInt32Array,
    shares: PackedFloat32Array,
    blend_time: float,
    speed: float,
  ): boolean {
    let heaviest: int = 0;
    let is_same: boolean =
      player.kind === _Player.KIND_MIX && player.current.size() === slots.size() && !player.must_restart;
    if (player.has_run_out(now)) is_same = false;
    for (const index of range(slots.size())) {
      if (shares[index] > shares[heaviest]) heaviest = index;
      is_same = is_same && player.current[index].slot === slots[index];
    }
    if (!is_same) {
      const layers: _Layer[] = [];
      for (const slot of slots) layers.append(this._continue_clip(player, now, slot, speed));
      this._replace(player, now, layers, slots[heaviest], blend_time);
    }
    player.kind = _Player.KIND_MIX;
    player.source = slots[heaviest];
    for (const index of range(slots.size())) player.current[index].share = shares[index];
    return !is_same;
  }

  /** A sequence's clips stay in step, so the time is that of the one with the largest share. */
  seek(player: _Player, now: float, seconds: float): void {
    if (player.kind === _Player.KIND_GRAPH) {
      player.graph_words[_Walk.SEEK] = maxf(seconds, _Walk.LEAST_SEEK);
      this.retime(player, now);
      return;
    }
    const had_finished: boolean = player.has_run_out(now) && player.queue.is_empty();
    const leader: _Layer = player.find_leader(now);
    for (const layer of player.current) {
      layer.jump_to(now, this.phase_of(player.kind === _Player.KIND_SEQUENCE ? leader : layer, seconds));
    }
    player.must_restart = false;
    player.has_ended = player.has_run_out(now);
    // As in AnimationPlayer, a seek does not start what has finished. Its overrides play on.
    if (!had_finished || player.has_ended) return;
    player.is_halted = true;
    this.retime(player, now);
  }

  /** Ends a pause, and has a clip that a seek left standing play on. */
  resume(player: _Player, clock: float): void {
    player.resume(clock);
    if (!player.is_halted) return;
    player.is_halted = false;
    this.retime(player, clock);
  }

  /** Plays on from here, also after a stop. */
  carry_on(player: _Player, clock: float): void {
    this.resume(player, clock);
    player.must_restart = false;
  }

  phase_of(layer: _Layer, seconds: float): float {
    const phase: float = (seconds / this._table.lengths[layer.slot] - layer.start) / layer.span;
    return layer.loop_mode === Animation.LOOP_NONE ? clampf(phase, 0.0, 1.0) : phase;
  }

  set_speed(player: _Player, now: float, speed: float): void {
    player.speed = speed;
    this.retime(player, now);
  }

  set_loop_mode(player: _Player, now: float, mode: int): void {
    for (const layer of player.current) {
      layer.set_loop_mode(now, mode);
      layer.has_own_loop_mode = true;
    }
    player.has_ended = player.has_run_out(now);
  }

  glide(player: _Player, now: float, position: float, seconds: float): void {
    // Games ask for the same target every frame, and starting over each time would never get there.
    if (position === player.blend_to && seconds > 0.0) return;
    player.blend_from = player.blend_position_at(now);
    player.blend_to = position;
    player.blend_time = now;
    player.blend_seconds = seconds < _BaseTrack.SHORTEST_GLIDE ? 0.0 : seconds;
    if (player.kind === _Player.KIND_SEQUENCE) this.retime(player, now);
  }

  stop(player: _Player, now: float, keeps_pose: boolean): void {
    player.queue.clear();
    if (!keeps_pose) {
      player.outgoing.clear();
      player.overrides.clear();
      for (const layer of player.current) layer.jump_to(now, 0.0);
      if (player.kind === _Player.KIND_GRAPH) player.graph_words[_Walk.SEEK] = _Walk.RESET;
    }
    player.paused_at = now;
    player.must_restart = true;
    this.set_speed(player, now, 1.0);
  }

  /** Sets the current layers' rates, from now on. */
  retime(player: _Player, now: float): void {
    if (player.kind === _Player.KIND_GRAPH) {
      (this.runner as _Runner).evaluate(player, now);
      return;
    }
    const speed: float = player.is_halted ? 0.0 : player.speed * this._settings.direction;
    const had_run_out: boolean = player.has_run_out(now);
    for (const layer of player.current) layer.rebase(now);
    if (player.kind === _Player.KIND_SEQUENCE) _SequenceBlend.apply(player, this._table, now, speed);
    else for (const layer of player.current) layer.set_rate(this._table.frequency_of(layer) * speed, 0.0);
    // An end that is due at this very moment has yet to be reported.
    player.has_ended = player.has_run_out(now) && (player.has_ended || !had_run_out);
  }

  _create_clip(slot: int, section: Vector2): _Layer[] {
    const layer: _Layer = this._table.create_layer(slot);
    layer.start = section.x;
    layer.span = section.y;
    return [layer];
  }

  _create_sequence(source: int): _Layer[] {
    const sequence: GatSequence = this._table.get_sequence(source);
    const layers: _Layer[] = [];
    for (const index of range(sequence.clips.size())) {
      const layer: _Layer = this._table.create_layer(this._table.find_slot(StringName(sequence.clips[index])));
      layer.loop_mode = Animation.LOOP_LINEAR;
      layer.has_own_loop_mode = true;
      layer.position = sequence._position_of(index);
      layer.speed = sequence._speed_of(index);
      layers.append(layer);
    }
    return layers;
  }

  _continue_clip(player: _Player, now: float, slot: int, speed: float): _Layer {
    const layer: _Layer = this._table.create_layer(slot);
    layer.begin(now, speed * this._settings.direction < 0.0);
    if (player.must_restart || player.has_run_out(now)) return layer;
    for (const playing of player.current) {
      if (playing.slot === slot) layer.jump_to(now, playing.progress_at(now));
    }
    return layer;
  }

  /** Changes the section of a clip that can play on, which it can if its time lies inside. Returns whether it can. */
  _narrow(layer: _Layer, now: float, section: Vector2): boolean {
    if (layer.start === section.x && layer.span === section.y) return true;
    const phase: float = (layer.progress_at(now) - section.x) / section.y;
    if (phase < 0.0 || phase > 1.0) return false;
    layer.jump_to(now, phase);
    layer.start = section.x;
    layer.span = section.y;
    return true;
  }

  /** The outgoing layers lose weight at one over the blend time, from whatever they had: so nothing ever jumps. */
  _replace(player: _Player, now: float, layers: _Layer[], source: int, blend_time: float): void {
    if (player.kind === _Player.KIND_GRAPH) {
      (this.runner as _Runner).catch_up(player, now);
      player.hold_graph_share();
    }
    const table: _ClipTable = this._table;
    const seconds: float = this._settings.find_time(blend_time, table.name_of(player.source), table.name_of(source));
    if (seconds < _Layer.SHORTEST_FADE || player.source === _FrameLayout.SLOT_STILL) {
      player.outgoing.clear();
    } else {
      this._retire_current(player, now, seconds);
    }
    player.current = layers;
    player.source = source;
    player.must_restart = false;
    player.has_ended = false;
  }

  /**
   * AnimationPlayer moves the current clip from the front of the blend to the back, and jumps, since the order matters
   * to rotations. Here its weight passes from the one place to the other, so the pose gets there smoothly.
   */
  _retire_current(player: _Player, now: float, seconds: float): void {
    const weight: float = player.weigh_current(now);
    const passing_rate: float = player.outgoing.is_empty() ? 0.0 : 1.0 / minf(seconds, _BaseTrack.REORDER_SECONDS);
    let front: int = 0;
    for (const layer of player.current) {
      layer.rebase(now);
      layer.fade(now, weight * layer.share * layer.fade_at(now), 0.0, weight * seconds, this._settings.easing);
      if (layer.fade_from === 0.0) continue;
      layer.acceleration = 0.0;
      layer.share = 1.0;
      layer.share_rate = -passing_rate;
      player.outgoing.insert(front, layer);
      front += 1;
      if (passing_rate === 0.0) continue;
      const behind: _Layer = new _Layer();
      behind.copy(layer);
      behind.share = 0.0;
      behind.share_rate = passing_rate;
      player.outgoing.append(behind);
    }
  }
}

export namespace _BaseTrack {
  export const REORDER_SECONDS: float = 0.1;
  export const WHOLE_CLIP: Vector2 = Vector2(0.0, 1.0);
  /** Seconds. A 32-bit share could not follow a shorter one. */
  export const SHORTEST_GLIDE: float = 0.001;
}
