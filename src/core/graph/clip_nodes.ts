import { _FrameLayout } from '../../data/frame_layout';
import { _Layer } from '../play/layer';
import { _Layers } from '../play/layers';
import { _GraphWords } from './graph_words';
import { _Node } from './node';
import { _Walk } from './walk';
import { _Weights } from './weights';

/** Animation nodes. Each becomes a layer for each part of its weights. */
export class _ClipNodes extends _Weights {
  /** How often a player has been worked out. */
  evaluations: int = 0;
  // The chain of the walk's layers. Until it ends, each has its part for a mask, and its weight's rate in FADE_TO.
  _first_layer: int = _Layer.NONE;
  _last_layer: int = _Layer.NONE;
  // By the offset of a clip's words: the evaluation in which it last jumped.
  _jumps: PackedInt64Array = PackedInt64Array();

  /**
   * Sets a node's clocks going at a speed, after a seek if there is one, and adds the layers of the clips that have
   * weight. The parts are its weights, and the role is passed on to the layers. Returns its lead.
   */
  _visit(node: int, speed: float, seek: float, parts: int, role: int): int {
    if (this.tags[node + _Node.KIND] === _Node.KIND_CLIP) return this._visit_clip(node, speed, seek, parts, role);
    return this._visit_branch(node, speed, seek, parts, role);
  }

  /** `_Runner` overrides it, since only it knows every kind of node. */
  _visit_branch(_node: int, _speed: float, _seek: float, _parts: int, _role: int): int {
    return _Walk.NO_LEAD;
  }

  /** A fade is often timed to end with the input that it leaves, whose state machines must still get to their End. */
  _take_leave(input: int): void {
    this._visit(this.tags[input], 0.0, _GraphWords.NO_SEEK, _Weights.NONE, 0);
  }

  _loop_mode_of(node: int): int {
    const mode: int = this.tags[node + _Node.CLIP_LOOP_MODE];
    return mode >= 0 ? mode : this._stage.clips.loop_modes[this.tags[node + _Node.CLIP_SLOT]];
  }

  _visit_clip(node: int, speed: float, seek: float, parts: int, role: int): int {
    const words: PackedFloat64Array = this._words;
    const lead: int = this.tags[node + _Node.AT];
    const at: int = this._base + lead;
    const mode: int = this._loop_mode_of(node);
    const length: float = this.reals[node + _Node.CLIP_LENGTH];
    // A clip that was baked again to another length goes on from the same pose.
    const old_length: float = words[at + _GraphWords.CLIP_LENGTH];
    if (old_length !== length && old_length > 0.0) words[at] *= length / old_length;
    words[at + _GraphWords.CLIP_LENGTH] = length;
    if (seek >= 0.0 || float(mode) !== words[at + _GraphWords.CLIP_LOOP_MODE]) {
      words[at] = seek >= 0.0 ? seek : this._position_of(lead);
      words[at + _GraphWords.CLIP_LOOP_MODE] = float(mode);
      this._jumps[lead] = this.evaluations;
    }
    words[at + _GraphWords.CLIP_RATE] = speed;
    if (mode === Animation.LOOP_NONE) {
      words[at] = clampf(words[at], 0.0, length);
      const end: float = speed > 0.0 ? length : 0.0;
      if (speed !== 0.0 && this._reaches(absf(end - words[at]), absf(speed))) {
        words[at] = end;
        words[at + _GraphWords.CLIP_RATE] = 0.0;
      }
    }
    let part: int = parts;
    while (part !== _Weights.NONE) {
      // One layer reports the events for all.
      this._time_layer(this._add_layer(node, mode, part, part === parts ? role : role | _Walk.SILENT), node, mode);
      part = this._part_tags[part + _Weights.NEXT];
    }
    return lead;
  }

  _add_layer(node: int, mode: int, part: int, role: int): int {
    const layers: _Layers = this._layers;
    const layer: int = layers.create(this.tags[node + _Node.CLIP_SLOT], mode);
    const words: PackedFloat64Array = layers.words;
    const tags: PackedInt32Array = layers.tags;
    let flags: int = (role & ~_Walk.SILENT) | _FrameLayout.FLAG_FROM_REST;
    if (mode === Animation.LOOP_NONE) flags = flags | _FrameLayout.FLAG_EXACT;
    if ((this._part_tags[part + _Weights.GROUPS] & _Node.UNFILTERED) === 0) flags = flags | _FrameLayout.FLAG_OVERLAY;
    tags[layer + _Layer.GRAPH_FLAGS] = flags;
    tags[layer + _Layer.HAS_OWN_LOOP_MODE] = 1;
    tags[layer + _Layer.MASK] = part;
    if ((role & _Walk.SILENT) !== 0) tags[layer + _Layer.STAGE] = _Layer.STAGE_STOPPED;
    words[layer + _Layer.POSITION] = this.reals[node + _Node.AT];
    words[layer + _Layer.FADE_FROM] = this._part_words[part + _Weights.FADE];
    words[layer + _Layer.FADE_TO] = this._part_words[part + _Weights.FADE_RATE];
    words[layer + _Layer.SHARE] = this._part_words[part + _Weights.SHARE];
    words[layer + _Layer.SHARE_RATE] = this._part_words[part + _Weights.SHARE_RATE];
    if (this._first_layer === _Layer.NONE) this._first_layer = layer;
    else tags[this._last_layer + _Layer.NEXT] = layer;
    this._last_layer = layer;
    return layer;
  }

  _time_layer(layer: int, node: int, mode: int): void {
    const layers: _Layers = this._layers;
    const words: PackedFloat64Array = layers.words;
    const at: int = this._base + this.tags[node + _Node.AT];
    const played: float = this._words[at];
    const start: float = this.reals[node + _Node.CLIP_START];
    const span: float = this.reals[node + _Node.CLIP_SPAN];
    const is_backwards: boolean = this.tags[node + _Node.CLIP_IS_BACKWARDS] === 1;
    let phase: float = played / this.reals[node + _Node.CLIP_LENGTH];
    let rate: float = this._words[at + _GraphWords.CLIP_RATE] / this.reals[node + _Node.CLIP_LENGTH];
    if (mode !== Animation.LOOP_NONE && this.tags[node + _Node.CLIP_IS_SECTION] === 1) {
      words[layer + _Layer.START] = is_backwards ? 1.0 - start - span : start;
      words[layer + _Layer.SPAN] = span;
    } else {
      phase = start + phase * span;
      rate *= span;
      // A timeline may outlast its clip.
      if (mode === Animation.LOOP_NONE && rate > 0.0 && phase >= 1.0) rate = 0.0;
    }
    if (is_backwards) {
      phase = 1.0 - phase;
      rate = -rate;
    }
    words[layer + _Layer.TIME] = this._now;
    words[layer + _Layer.PHASE] = phase;
    words[layer + _Layer.CUE] = phase;
    words[layer + _Layer.RATE] = rate;
    if (rate < 0.0) layers.tags[layer + _Layer.HEADING] = -1;
    if (played !== 0.0) layers.tags[layer + _Layer.IS_FRESH] = 0;
    layers.shift(layer, this._words[this._base + _GraphWords.OFFSET]);
  }
}
