import { _Node } from '../../../core/graph/node';
import { _FrameLayout } from '../../../data/frame_layout';
import { _Names } from '../../../data/names';
import { _ClipTable } from '../../clip_table';
import { _Plan } from '../plan';

/** An Animation node. The rest of its entry in the table is filled in for each rig. */
export class _ClipReader extends RefCounted {
  node: int;
  _path: string;
  _name: StringName;
  // A custom timeline. Its length is 0 if there is none.
  _timeline: float = 0.0;
  _loop_mode: int = -1;
  _start_offset: float = 0.0;
  _stretches: boolean = true;

  constructor(source: AnimationNodeAnimation, path: string, plan: _Plan) {
    super();
    this._path = path;
    this._name = StringName(source.animation);
    if (this._name === '') plan.refuse(path, 'has no animation. Choose one for it.');
    if (source.use_custom_timeline) {
      this._timeline = source.timeline_length;
      this._loop_mode = source.loop_mode;
      this._start_offset = source.start_offset;
      this._stretches = source.stretch_time_scale;
      if (!(this._timeline >= 0.001)) plan.refuse(path, 'has a timeline of no length. Raise its Timeline Length.');
    }
    this.node = plan.add_node(path, PackedInt32Array());
    plan.table[this.node + _Node.KIND] = _Node.KIND_CLIP;
    plan.table[this.node + _Node.AT] = plan.add_clock(0.0);
    plan.table[this.node + _Node.CLIP_LOOP_MODE] = this._loop_mode;
    plan.set_flag(this.node + _Node.CLIP_IS_BACKWARDS, source.play_mode === AnimationNodeAnimation.PLAY_MODE_BACKWARD);
    plan.add_words(PackedFloat64Array([1.0, Animation.LOOP_NONE]));
    plan.outline.append(String(this._name));
  }

  /** Returns why the rig cannot play it, or an empty string. */
  bind(clips: _ClipTable, table: PackedFloat64Array): string {
    const subject: string = _Plan.name_node(this._path);
    const slot: int = clips.find_slot(this._name);
    if (slot < 0) {
      const advice: string = _Names.suggest(String(this._name), clips.rig._list_playable_names());
      return `${subject} plays "${this._name}", but the character has no such clip. ${advice}`;
    }
    const length: float = this._timeline > 0.0 ? this._timeline : clips.lengths[slot];
    const span: float = this._stretches ? 1.0 : length / clips.lengths[slot];
    const start: float = (span * this._start_offset) / length;
    const is_section: boolean = start >= 0.0 && start + span <= 1.0 + _FrameLayout.PHASE_EPSILON;
    table[this.node + _Node.CLIP_SLOT] = slot;
    table[this.node + _Node.CLIP_LENGTH] = length;
    table[this.node + _Node.CLIP_START] = start;
    table[this.node + _Node.CLIP_SPAN] = span;
    table[this.node + _Node.CLIP_IS_SECTION] = float(is_section);
    const is_whole_loop: boolean = this._loop_mode === Animation.LOOP_LINEAR && is_equal_approx(span, 1.0);
    if (this._loop_mode <= Animation.LOOP_NONE || is_whole_loop || is_section) return '';
    return `${subject} loops a timeline that runs past the ends of "${this._name}". Change its Start Offset or Timeline Length.`;
  }
}
