import { _FrameLayout } from '../data/frame_layout';

/** One clip playing, as a function of the crowd's clock. shaders/parts/layers.inc follows the same rules. */
export class _Layer extends RefCounted {
  slot: int = _FrameLayout.SLOT_STILL;
  loop_mode: int = Animation.LOOP_NONE;
  /** False while the loop mode follows the clip's. */
  has_own_loop_mode: boolean = false;
  /** The section that plays, in shares of the clip's length. */
  start: float = 0.0;
  span: float = 1.0;
  speed: float = 1.0;

  /** The clock at which the phase, the rate and the share have these values. */
  time: float = 0.0;
  /** In lengths of the section. It is never wrapped, so every crossing of an event has a phase of its own. */
  phase: float = 0.0;
  rate: float = 0.0;
  acceleration: float = 0.0;
  /** Its part of a sequence or a mix, and where in a sequence it plays alone, or which of a graph's clips it is. */
  share: float = 1.0;
  share_rate: float = 0.0;
  position: float = 0.0;

  fade_time: float = 0.0;
  fade_seconds: float = 0.0;
  fade_from: float = 1.0;
  fade_to: float = 1.0;
  easing: int = _FrameLayout.EASING_LINEAR;

  /** The phase up to which events were reported, and the way it was going. */
  cue: float = 0.0;
  heading: float = 1.0;
  /** True until the events at its very start are reported. */
  is_fresh: boolean = true;

  /** 0 for what the instance plays, and 1 or 2 for an override, which alone has the fields below. */
  channel: int = 0;
  mask: int = 0;
  is_additive: boolean = false;
  fade_out_seconds: float = 0.0;
  stage: int = _Layer.STAGE_PLAYING;

  /** The layout's flags for a graph's layers. Those with FLAG_GRAPH also have a mask. */
  graph_flags: int = 0;

  /** Set by the player each time it lists its layers. It is not state. */
  weight: float = 0.0;

  /** Each word's place is stored in saved crowd state: add new ones at the end. */
  encode(words: PackedFloat64Array): void {
    words.append_array([
      this.slot,
      this.loop_mode,
      this.has_own_loop_mode,
      this.start,
      this.span,
      this.speed,
      this.time,
      this.phase,
      this.rate,
      this.acceleration,
      this.share,
      this.share_rate,
      this.position,
      this.fade_time,
      this.fade_seconds,
      this.fade_from,
      this.fade_to,
      this.easing,
      this.cue,
      this.heading,
      this.is_fresh,
      this.channel,
      this.mask,
      int(this.is_additive) + this.graph_flags,
      this.fade_out_seconds,
      this.stage,
    ]);
  }

  decode(words: PackedFloat64Array): void {
    this.slot = int(words[0]);
    this.loop_mode = int(words[1]);
    this.has_own_loop_mode = words[2] !== 0.0;
    this.start = words[3];
    this.span = words[4];
    this.speed = words[5];
    this.time = words[6];
    this.phase = words[7];
    this.rate = words[8];
    this.acceleration = words[9];
    this.share = words[10];
    this.share_rate = words[11];
    this.position = words[12];
    this.fade_time = words[13];
    this.fade_seconds = words[14];
    this.fade_from = words[15];
    this.fade_to = words[16];
    this.easing = int(words[17]);
    this.cue = words[18];
    this.heading = words[19];
    this.is_fresh = words[20] !== 0.0;
    this.channel = int(words[21]);
    this.mask = int(words[22]);
    this.is_additive = (int(words[23]) & 1) !== 0;
    this.graph_flags = int(words[23]) & ~1;
    this.fade_out_seconds = words[24];
    this.stage = int(words[25]);
  }

  /** The mask of the layer whose numbers begin at `at`, or -1 if it has none. */
  static read_mask(words: PackedFloat64Array, at: int): int {
    const has_one: boolean = words[at + 21] > 0.0 || (int(words[at + 23]) & _FrameLayout.FLAG_GRAPH) !== 0;
    return has_one ? int(words[at + 22]) : -1;
  }

  copy(other: RefCounted): void {
    const words: PackedFloat64Array = PackedFloat64Array();
    other.call('encode', words);
    this.decode(words);
  }

  has_mask(): boolean {
    return this.channel > 0 || this.is_of_graph();
  }

  /** Whether its weight counts as it is, as in a deterministic AnimationMixer. */
  is_of_graph(): boolean {
    return (this.graph_flags & _FrameLayout.FLAG_GRAPH) !== 0;
  }

  /** As in an AnimationTree, a graph's layer or an override takes a missing track for the rest pose. */
  is_from_rest(): boolean {
    return this.has_mask() || (this.graph_flags & _FrameLayout.FLAG_FROM_REST) !== 0;
  }

  /** Puts a graph's loop ahead by an instance's random offset. */
  shift(offset: float): void {
    if (offset === 0.0 || (this.graph_flags & _FrameLayout.FLAG_EXACT) !== 0) return;
    this.phase += offset;
    this.cue += offset;
    this.is_fresh = false;
  }

  /** Starts at the end that it plays away from. */
  begin(clock: float, is_backwards: boolean): void {
    this.jump_to(clock, float(is_backwards));
    this.heading = is_backwards ? -1.0 : 1.0;
    this.is_fresh = true;
  }

  /** No event between the old phase and the new one fires. */
  jump_to(clock: float, new_phase: float): void {
    this.rebase(clock);
    this.phase = new_phase;
    this.cue = new_phase;
    this.is_fresh = false;
  }

  /** Moves `time` to the clock and changes nothing else, so that the rates can change from there. */
  rebase(clock: float): void {
    if (clock === this.time) return;
    this.phase = this.phase_at(clock);
    this.rate += this.acceleration * (clock - this.time);
    this.share = this.share_at(clock);
    this.time = clock;
  }

  /** Call `rebase` first. */
  set_rate(new_rate: float, new_acceleration: float): void {
    this.rate = new_rate;
    this.acceleration = new_acceleration;
    if (new_rate * this.heading >= 0.0) return;
    this.heading = -this.heading;
    // Turning round on an event must not report it again.
    if (absf(this.cue - this.phase) > _Layer.SAME_CUE) this.cue = this.phase;
  }

  set_loop_mode(clock: float, mode: int): void {
    if (mode === this.loop_mode) return;
    const was_fresh: boolean = this.is_fresh;
    this.jump_to(clock, this.wrap(this.phase_at(clock)));
    this.is_fresh = was_fresh;
    this.loop_mode = mode;
  }

  phase_at(clock: float): float {
    const elapsed: float = clock - this.time;
    const unwrapped: float = this.phase + (this.rate + 0.5 * this.acceleration * elapsed) * elapsed;
    return this.loop_mode === Animation.LOOP_NONE ? clampf(unwrapped, 0.0, 1.0) : unwrapped;
  }

  /** The place in the section, from 0 to 1, that a phase stands for. */
  wrap(unwrapped: float): float {
    if (this.loop_mode === Animation.LOOP_NONE) return unwrapped;
    if (this.loop_mode === Animation.LOOP_PINGPONG) return pingpong(unwrapped, 1.0);
    return maxf(0.0, unwrapped - floorf(unwrapped + _FrameLayout.PHASE_EPSILON));
  }

  /** The share of the clip's length at which it is posed. */
  progress_at(clock: float): float {
    return this.start + this.span * this.wrap(this.phase_at(clock));
  }

  /** When it reaches a phase that lies ahead, or INF. */
  find_time(target: float): float {
    const way: float = target - this.phase;
    const squared: float = this.rate * this.rate + 2.0 * this.acceleration * way;
    if (this.rate === 0.0 || squared < 0.0) return INF;
    return this.time + (2.0 * way) / (this.rate + signf(this.rate) * sqrt(squared));
  }

  /** When a one-shot ends, or INF. */
  find_end(): float {
    return this.loop_mode === Animation.LOOP_NONE ? this.find_time(float(this.rate > 0.0)) : INF;
  }

  share_at(clock: float): float {
    return clampf(this.share + this.share_rate * (clock - this.time), 0.0, 1.0);
  }

  fade(clock: float, from_weight: float, to_weight: float, seconds: float, curve: int): void {
    const is_cut: boolean = seconds < _Layer.SHORTEST_FADE;
    this.fade_time = clock;
    this.fade_seconds = is_cut ? 0.0 : seconds;
    this.fade_from = is_cut ? to_weight : from_weight;
    this.fade_to = to_weight;
    this.easing = curve;
  }

  fade_at(clock: float): float {
    if (clock >= this.fade_time + this.fade_seconds || this.fade_seconds === 0.0) return this.fade_to;
    let progress: float = maxf(0.0, (clock - this.fade_time) / this.fade_seconds);
    if (this.easing === _FrameLayout.EASING_IN) progress *= progress;
    else if (this.easing === _FrameLayout.EASING_OUT) progress *= 2.0 - progress;
    else if (this.easing === _FrameLayout.EASING_IN_OUT) progress = smoothstep(0.0, 1.0, progress);
    return lerpf(this.fade_from, this.fade_to, progress);
  }

  has_faded_out(clock: float): boolean {
    if (this.share_rate < 0.0 && this.share_at(clock) === 0.0) return true;
    return this.fade_to === 0.0 && clock >= this.fade_time + this.fade_seconds;
  }
}

export namespace _Layer {
  export const WORDS: int = 26;
  /** An override plays, then fades out towards its end, and is stopped once it ends or is told to. */
  export const STAGE_PLAYING: int = 0;
  export const STAGE_ENDING: int = 1;
  export const STAGE_STOPPED: int = 2;
  /** Seconds. A shorter fade is a cut, since a 32-bit weight could not follow it. */
  export const SHORTEST_FADE: float = 0.0001;
  export const SAME_CUE: float = 0.0001;
}
