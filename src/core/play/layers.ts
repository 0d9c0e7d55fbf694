import { _FrameLayout } from '../../data/frame_layout';
import { _Layer } from './layer';
import { _LayerPool } from './layer_pool';

/** How a layer's phase and weight follow from the clock. shaders/parts/layers.inc has the same rules under the same names. */
export class _Layers extends _LayerPool {
  has_mask(layer: int): boolean {
    return this.tags[layer + _Layer.CHANNEL] > 0 || this.is_of_graph(layer);
  }

  /** Whether its weight counts as it is, as in a deterministic AnimationMixer. */
  is_of_graph(layer: int): boolean {
    return (this.tags[layer + _Layer.GRAPH_FLAGS] & _FrameLayout.FLAG_GRAPH) !== 0;
  }

  is_held(layer: int): boolean {
    return (this.tags[layer + _Layer.GRAPH_FLAGS] & _FrameLayout.FLAG_HELD) !== 0;
  }

  /** As in an AnimationTree, a graph's layer or an override takes a missing track for the rest pose. */
  is_from_rest(layer: int): boolean {
    const flags: int = _FrameLayout.FLAG_GRAPH | _FrameLayout.FLAG_FROM_REST;
    return this.tags[layer + _Layer.CHANNEL] > 0 || (this.tags[layer + _Layer.GRAPH_FLAGS] & flags) !== 0;
  }

  /** Puts a graph's loop ahead by an instance's random offset. */
  shift(layer: int, offset: float): void {
    if (offset === 0.0 || (this.tags[layer + _Layer.GRAPH_FLAGS] & _FrameLayout.FLAG_EXACT) !== 0) return;
    this.words[layer + _Layer.PHASE] += offset;
    this.words[layer + _Layer.CUE] += offset;
    this.tags[layer + _Layer.IS_FRESH] = 0;
  }

  /** Starts at the end that it plays away from. */
  begin(layer: int, clock: float, is_backwards: boolean): void {
    this.jump_to(layer, clock, float(is_backwards));
    this.tags[layer + _Layer.HEADING] = is_backwards ? -1 : 1;
    this.tags[layer + _Layer.IS_FRESH] = 1;
  }

  /** No event between the old phase and the new one fires. */
  jump_to(layer: int, clock: float, phase: float): void {
    this.rebase(layer, clock);
    this.words[layer + _Layer.PHASE] = phase;
    this.words[layer + _Layer.CUE] = phase;
    this.tags[layer + _Layer.IS_FRESH] = 0;
  }

  /** Moves its time to the clock and changes nothing else, so that the rates can change from there. */
  rebase(layer: int, clock: float): void {
    const words: PackedFloat64Array = this.words;
    const elapsed: float = clock - words[layer + _Layer.TIME];
    if (elapsed === 0.0) return;
    words[layer + _Layer.PHASE] = this.phase_at(layer, clock);
    words[layer + _Layer.RATE] += words[layer + _Layer.ACCELERATION] * elapsed;
    words[layer + _Layer.SHARE] = this.share_at(layer, clock);
    words[layer + _Layer.TIME] = clock;
  }

  /** Call `rebase` first. */
  set_rate(layer: int, rate: float, acceleration: float): void {
    const words: PackedFloat64Array = this.words;
    const heading: int = this.tags[layer + _Layer.HEADING];
    words[layer + _Layer.RATE] = rate;
    words[layer + _Layer.ACCELERATION] = acceleration;
    if (rate * float(heading) >= 0.0) return;
    this.tags[layer + _Layer.HEADING] = -heading;
    // Turning round on an event must not report it again.
    const phase: float = words[layer + _Layer.PHASE];
    if (absf(words[layer + _Layer.CUE] - phase) > _Layer.SAME_CUE) words[layer + _Layer.CUE] = phase;
  }

  set_loop_mode(layer: int, clock: float, mode: int): void {
    const tags: PackedInt32Array = this.tags;
    if (mode === tags[layer + _Layer.LOOP_MODE]) return;
    const was_fresh: int = tags[layer + _Layer.IS_FRESH];
    this.jump_to(layer, clock, this.wrap_phase(layer, this.phase_at(layer, clock)));
    tags[layer + _Layer.IS_FRESH] = was_fresh;
    tags[layer + _Layer.LOOP_MODE] = mode;
  }

  /** Treats all that it has passed by now as reported. */
  catch_up(layer: int, now: float): void {
    const phase: float = this.phase_at(layer, now);
    if ((phase - this.words[layer + _Layer.CUE]) * float(this.tags[layer + _Layer.HEADING]) <= 0.0) return;
    this.words[layer + _Layer.CUE] = phase;
    this.tags[layer + _Layer.IS_FRESH] = 0;
  }

  phase_at(layer: int, clock: float): float {
    const words: PackedFloat64Array = this.words;
    const elapsed: float = clock - words[layer + _Layer.TIME];
    const pace: float = words[layer + _Layer.RATE] + 0.5 * words[layer + _Layer.ACCELERATION] * elapsed;
    const phase: float = words[layer + _Layer.PHASE] + pace * elapsed;
    return this.tags[layer + _Layer.LOOP_MODE] === Animation.LOOP_NONE ? clampf(phase, 0.0, 1.0) : phase;
  }

  /** The place in the section, from 0 to 1, that a phase stands for. */
  wrap_phase(layer: int, phase: float): float {
    const mode: int = this.tags[layer + _Layer.LOOP_MODE];
    if (mode === Animation.LOOP_NONE) return phase;
    if (mode === Animation.LOOP_PINGPONG) return pingpong(phase, 1.0);
    return maxf(0.0, phase - floorf(phase + _FrameLayout.PHASE_EPSILON));
  }

  /** The share of the clip's length at which it is posed. */
  progress_at(layer: int, clock: float): float {
    const place: float = this.wrap_phase(layer, this.phase_at(layer, clock));
    return this.words[layer + _Layer.START] + this.words[layer + _Layer.SPAN] * place;
  }

  /** When it reaches a phase that lies ahead, or INF. */
  find_time(layer: int, target: float): float {
    const words: PackedFloat64Array = this.words;
    const rate: float = words[layer + _Layer.RATE];
    if (rate === 0.0) return INF;
    const way: float = target - words[layer + _Layer.PHASE];
    const acceleration: float = words[layer + _Layer.ACCELERATION];
    if (acceleration === 0.0) return words[layer + _Layer.TIME] + way / rate;
    const squared: float = rate * rate + 2.0 * acceleration * way;
    return squared < 0.0 ? INF : words[layer + _Layer.TIME] + (2.0 * way) / (rate + signf(rate) * sqrt(squared));
  }

  /** When a one-shot ends, or INF. */
  find_end(layer: int): float {
    if (this.tags[layer + _Layer.LOOP_MODE] !== Animation.LOOP_NONE) return INF;
    return this.find_time(layer, float(this.words[layer + _Layer.RATE] > 0.0));
  }

  share_at(layer: int, clock: float): float {
    const words: PackedFloat64Array = this.words;
    const elapsed: float = clock - words[layer + _Layer.TIME];
    return clampf(words[layer + _Layer.SHARE] + words[layer + _Layer.SHARE_RATE] * elapsed, 0.0, 1.0);
  }

  fade(layer: int, clock: float, from_weight: float, to_weight: float, seconds: float, easing: int): void {
    const words: PackedFloat64Array = this.words;
    const is_cut: boolean = seconds < _Layer.SHORTEST_FADE;
    words[layer + _Layer.FADE_TIME] = clock;
    words[layer + _Layer.FADE_SECONDS] = is_cut ? 0.0 : seconds;
    words[layer + _Layer.FADE_FROM] = is_cut ? to_weight : from_weight;
    words[layer + _Layer.FADE_TO] = to_weight;
    this.tags[layer + _Layer.EASING] = easing;
  }

  find_fade_end(layer: int): float {
    return this.words[layer + _Layer.FADE_TIME] + this.words[layer + _Layer.FADE_SECONDS];
  }

  fade_at(layer: int, clock: float): float {
    const words: PackedFloat64Array = this.words;
    const seconds: float = words[layer + _Layer.FADE_SECONDS];
    const start: float = words[layer + _Layer.FADE_TIME];
    if (seconds === 0.0 || clock >= start + seconds) return words[layer + _Layer.FADE_TO];
    const progress: float = this.ease_fade(this.tags[layer + _Layer.EASING], maxf(0.0, (clock - start) / seconds));
    return lerpf(words[layer + _Layer.FADE_FROM], words[layer + _Layer.FADE_TO], progress);
  }

  ease_fade(easing: int, progress: float): float {
    if (easing === _FrameLayout.EASING_LINEAR) return progress;
    if (easing === _FrameLayout.EASING_IN) return progress * progress;
    return easing === _FrameLayout.EASING_OUT ? progress * (2.0 - progress) : smoothstep(0.0, 1.0, progress);
  }

  has_faded_out(layer: int, clock: float): boolean {
    const words: PackedFloat64Array = this.words;
    if (words[layer + _Layer.SHARE_RATE] < 0.0 && this.share_at(layer, clock) === 0.0) return true;
    return (
      words[layer + _Layer.FADE_TO] === 0.0 &&
      clock >= words[layer + _Layer.FADE_TIME] + words[layer + _Layer.FADE_SECONDS]
    );
  }

  /** The clock after which neither its weight nor what it shows changes any more, or INF. */
  find_last_change(layer: int): float {
    const words: PackedFloat64Array = this.words;
    const fade_end: float = words[layer + _Layer.FADE_SECONDS] > 0.0 ? this.find_fade_end(layer) : -INF;
    if (words[layer + _Layer.FADE_TO] === 0.0) return fade_end;
    const share_rate: float = absf(words[layer + _Layer.SHARE_RATE]);
    const share_end: float = share_rate > 0.0 ? words[layer + _Layer.TIME] + 1.0 / share_rate : -INF;
    if (words[layer + _Layer.ACCELERATION] !== 0.0) return INF;
    return maxf(maxf(fade_end, share_end), words[layer + _Layer.RATE] === 0.0 ? -INF : this.find_end(layer));
  }

  /** Whether it has left for good, so that its player may drop it. */
  is_spent(layer: int, clock: float): boolean {
    const role: int = this.tags[layer + _Layer.ROLE];
    if (role === _Layer.ROLE_OUTGOING) return this.has_faded_out(layer, clock);
    const is_stopped: boolean = this.tags[layer + _Layer.STAGE] === _Layer.STAGE_STOPPED;
    return role === _Layer.ROLE_OVERRIDE && is_stopped && this.has_faded_out(layer, clock);
  }
}
