import { _Format } from '../../data/format';
import { _FrameLayout } from '../../data/frame_layout';
import { _Plan } from '../graph/plan';
import { _Layer } from '../layer';
import { _Player } from '../player';

/** Proves that the numbers of a saved player name only what the state has, and can be computed with. */
export class _PlayerCheck extends RefCounted {
  clock: float = 0.0;
  clip_count: int = 0;
  /** For each number, whether it is in use. The sequences' numbers follow the clips'. */
  has_sequence: boolean[] = [];
  has_mask: boolean[] = [];
  /** Null if the state has no graph. */
  plan: _Plan | null = null;
  /** The numbers of the clips and sequences that the accepted players use. */
  used_sources: Dictionary<int, boolean> = {};

  accepts(words: PackedFloat64Array, must_run_graph: boolean = false): boolean {
    if (!this._has_shape(words)) return false;
    const player: _Player = new _Player();
    player.decode(words);
    if (must_run_graph && player.kind !== _Player.KIND_GRAPH) return false;
    if (player.is_halted && player.kind === _Player.KIND_GRAPH) return false;
    if (!this._accepts_sources(player) || absf(player.speed) > _Format.MAX_SPEED) return false;
    if (!is_finite(player.blend_from + player.blend_to + player.blend_time + player.blend_seconds)) return false;
    if (player.paused_at !== INF && !(player.paused_at >= 0.0 && player.paused_at <= this.clock)) return false;
    for (const layer of gd.ops.add(player.current, player.outgoing))
      if (layer.channel !== 0 || !this._accepts_layer(layer)) return false;
    for (const layer of player.overrides)
      if (layer.channel < 1 || layer.channel > _PlayerCheck.CHANNELS || !this._accepts_layer(layer)) return false;
    player.drop_faded(player.time_at(this.clock));
    for (const layer of player.list_layers()) this.used_sources.set(layer.slot, true);
    if (player.graph_words.is_empty()) return player.kind !== _Player.KIND_GRAPH;
    const is_timely: boolean = is_finite(player.graph_time) && player.graph_wake > -INF;
    return is_timely && this.plan !== null && this.plan.accepts(player.graph_words);
  }

  _has_shape(words: PackedFloat64Array): boolean {
    if (words.size() < _Player.HEAD_WORDS) return false;
    for (const word of words) if (!(absf(word) <= _PlayerCheck.LARGEST) && word !== INF) return false;
    const counts: PackedFloat64Array = words.slice(0, 3);
    counts.append(_Player.count_graph_words(words));
    for (const count of counts) if (count !== floorf(count) || count < 0.0) return false;
    const needed: float = _Player.HEAD_WORDS + (counts[0] + counts[1] + counts[2]) * _Layer.WORDS + counts[3];
    return counts[0] >= 1.0 && needed <= words.size();
  }

  _accepts_sources(player: _Player): boolean {
    const sources: int[] = [player.source];
    for (const queued of player.queue) sources.append(queued);
    for (const source of sources) {
      if (source < 0 || (source >= this.clip_count && !this._is_in(this.has_sequence, source - this.clip_count)))
        return false;
      this.used_sources.set(source, true);
    }
    if (player.kind < _Player.KIND_CLIP || player.kind > _Player.KIND_GRAPH) return false;
    return player.kind === _Player.KIND_SEQUENCE ? player.source >= this.clip_count : player.source < this.clip_count;
  }

  _is_in(numbers: boolean[], number: int): boolean {
    return number >= 0 && number < numbers.size() && numbers[number];
  }

  _accepts_layer(layer: _Layer): boolean {
    const words: PackedFloat64Array = PackedFloat64Array();
    layer.encode(words);
    if (words.has(INF) || layer.slot < 0 || layer.slot >= this.clip_count) return false;
    if (layer.has_mask() ? !this._is_in(this.has_mask, layer.mask) : layer.mask !== 0) return false;
    if (layer.loop_mode < Animation.LOOP_NONE || layer.loop_mode > Animation.LOOP_PINGPONG) return false;
    if (layer.easing < _FrameLayout.EASING_LINEAR || layer.easing > _FrameLayout.EASING_IN_OUT) return false;
    if ((layer.graph_flags & ~_PlayerCheck.GRAPH_FLAGS) !== 0 || absf(layer.heading) !== 1.0) return false;
    const slack: float = 2.0 * _FrameLayout.PHASE_EPSILON;
    return layer.start > -slack && layer.span > 0.0 && layer.start + layer.span < 1.0 + slack;
  }
}

export namespace _PlayerCheck {
  /** Its square still fits the shaders' floats. */
  export const LARGEST: float = 1e18;
  export const CHANNELS: int = 2;
  export const GRAPH_FLAGS: int =
    _FrameLayout.FLAG_GRAPH |
    _FrameLayout.FLAG_REST |
    _FrameLayout.FLAG_OVERLAY |
    _FrameLayout.FLAG_EXACT |
    _FrameLayout.FLAG_FROM_REST |
    _FrameLayout.FLAG_LIGHTER;
}
