import { _FrameLayout } from '../../../data/frame_layout';
import { _Names } from '../../../data/names';
import { _ClipTable } from '../../clip_table';
import { _Layer } from '../../layer';
import { _Plan } from '../plan';
import { _Walk } from '../walk';
import { _Weights } from '../weights';
import { _GraphNode } from './graph_node';

/** An Animation node. It becomes a layer for each part of its weights. */
export class _Clip extends _GraphNode {
  slot: int = _FrameLayout.SLOT_STILL;
  _name: StringName = StringName('');
  _at: int = 0;
  _is_backwards: boolean = false;
  // A custom timeline. Its length is 0 if there is none.
  _timeline: float = 0.0;
  _loop_mode: int = Animation.LOOP_NONE;
  _start_offset: float = 0.0;
  _stretches: boolean = true;
  // On the rig that it is bound to: the timeline's seconds, and what of the clip they show, in shares of its length.
  _length: float = 1.0;
  _start: float = 0.0;
  _span: float = 1.0;

  read(source: AnimationNodeAnimation, plan: _Plan): void {
    this._name = StringName(source.animation);
    if (this._name === '') plan.refuse(this.path, 'has no animation. Choose one for it.');
    this._is_backwards = source.play_mode === AnimationNodeAnimation.PLAY_MODE_BACKWARD;
    if (source.use_custom_timeline) {
      this._timeline = source.timeline_length;
      this._loop_mode = source.loop_mode;
      this._start_offset = source.start_offset;
      this._stretches = source.stretch_time_scale;
      if (!(this._timeline >= 0.001)) plan.refuse(this.path, 'has a timeline of no length. Raise its Timeline Length.');
    }
    this._at = plan.add_clock(0.0);
    plan.add_words(PackedFloat64Array([1.0, Animation.LOOP_NONE]));
    plan.outline.append(String(this._name));
  }

  /** Returns why the rig cannot play it, or an empty string. */
  bind(table: _ClipTable): string {
    const subject: string = _Plan.name_node(this.path);
    this.slot = table.find_slot(this._name);
    if (this.slot < 0) {
      const advice: string = _Names.suggest(String(this._name), table.rig._list_playable_names());
      return `${subject} plays "${this._name}", but the character has no such clip. ${advice}`;
    }
    const seconds: float = table.lengths[this.slot];
    this._length = this._timeline > 0.0 ? this._timeline : seconds;
    this._span = this._stretches ? 1.0 : this._length / seconds;
    this._start = (this._span * this._start_offset) / this._length;
    const is_whole_loop: boolean = this._loop_mode === Animation.LOOP_LINEAR && is_equal_approx(this._span, 1.0);
    if (this._loop_mode === Animation.LOOP_NONE || is_whole_loop || this._is_section()) return '';
    return `${subject} loops a timeline that runs past the ends of "${this._name}". Change its Start Offset or Timeline Length.`;
  }

  /** The seconds of its timeline. It must be bound. */
  get_length(): float {
    return this._length;
  }

  find_loop_mode(table: _ClipTable): int {
    return this._timeline > 0.0 ? this._loop_mode : table.loop_modes[this.slot];
  }

  count_layers(_plan: _Plan, parts: PackedFloat64Array): int {
    return floori(float(parts.size()) / _Weights.WORDS);
  }

  visit(walk: _Walk, speed: float, seek: float, parts: PackedFloat64Array, role: int): int {
    const words: PackedFloat64Array = walk.words;
    const at: int = this._at;
    const mode: int = this.find_loop_mode(walk.table);
    // A clip that was baked again to another length goes on from the same pose.
    const old_length: float = words[at + _Walk.CLIP_LENGTH];
    if (old_length !== this._length && old_length > 0.0) words[at] *= this._length / old_length;
    words[at + _Walk.CLIP_LENGTH] = this._length;
    if (seek >= 0.0 || mode !== words[at + _Walk.CLIP_LOOP_MODE]) {
      words[at] = seek >= 0.0 ? seek : walk.position_of(at);
      words[at + _Walk.CLIP_LOOP_MODE] = mode;
      walk.sought.append(at);
    }
    words[at + _Walk.CLIP_RATE] = speed;
    if (mode === Animation.LOOP_NONE) {
      words[at] = clampf(words[at], 0.0, this._length);
      const end: float = speed > 0.0 ? this._length : 0.0;
      if (speed !== 0.0 && walk.reaches(absf(end - words[at]), absf(speed))) {
        words[at] = end;
        words[at + _Walk.CLIP_RATE] = 0.0;
      }
    }
    // One layer reports the events for all.
    for (const part of range(0, parts.size(), _Weights.WORDS))
      this._weigh(this._add_layer(walk, mode, part === 0 ? role : role | _Walk.SILENT), parts, part);
    return at;
  }

  _is_section(): boolean {
    return this._start >= 0.0 && this._start + this._span <= 1.0 + _FrameLayout.PHASE_EPSILON;
  }

  _add_layer(walk: _Walk, mode: int, role: int): _Layer {
    const layer: _Layer = new _Layer();
    layer.slot = this.slot;
    layer.loop_mode = mode;
    layer.has_own_loop_mode = true;
    layer.position = this._at;
    layer.time = walk.now;
    const exact: int = mode === Animation.LOOP_NONE ? _FrameLayout.FLAG_EXACT : 0;
    layer.graph_flags = (role & ~_Walk.SILENT) | exact | _FrameLayout.FLAG_FROM_REST;
    if ((role & _Walk.SILENT) !== 0) layer.stage = _Layer.STAGE_STOPPED;
    let phase: float = walk.words[this._at] / this._length;
    let rate: float = walk.words[this._at + _Walk.CLIP_RATE] / this._length;
    if (mode !== Animation.LOOP_NONE && this._is_section()) {
      layer.start = this._is_backwards ? 1.0 - this._start - this._span : this._start;
      layer.span = this._span;
    } else {
      phase = this._start + phase * this._span;
      rate *= this._span;
      // A timeline may outlast its clip.
      if (mode === Animation.LOOP_NONE && rate > 0.0 && phase >= 1.0) rate = 0.0;
    }
    layer.phase = this._is_backwards ? 1.0 - phase : phase;
    layer.rate = this._is_backwards ? -rate : rate;
    layer.heading = layer.rate < 0.0 ? -1.0 : 1.0;
    layer.is_fresh = walk.words[this._at] === 0.0;
    layer.cue = layer.phase;
    layer.shift(walk.words[_Walk.OFFSET]);
    walk.layers.append(layer);
    return layer;
  }

  _weigh(layer: _Layer, parts: PackedFloat64Array, part: int): void {
    layer.mask = int(parts[part]);
    if ((layer.mask & _Weights.UNFILTERED) === 0) layer.graph_flags = layer.graph_flags | _FrameLayout.FLAG_OVERLAY;
    layer.fade_from = parts[part + _Weights.FADE];
    layer.fade_to = parts[part + _Weights.FADE_RATE];
    layer.share = parts[part + _Weights.SHARE];
    layer.share_rate = parts[part + _Weights.SHARE_RATE];
  }
}
