import { _FrameLayout } from '../../data/frame_layout';
import { _BlendTimes } from './blend_times';
import { _Clips } from './clips';
import { _HeldPoses } from './held_poses';
import { _Masks } from './masks';
import { _Players } from './players';
import { _Sequences } from './sequences';

/** The data that all rules of playback work on. */
export class _Stage extends RefCounted {
  /** Seconds. Moving it is all that it takes to animate the instances. */
  clock: float = 0.0;
  players: _Players = new _Players();
  held: _HeldPoses = new _HeldPoses(this.players);
  clips: _Clips = new _Clips();
  masks: _Masks = new _Masks();
  sequences: _Sequences = new _Sequences();
  blend_times: _BlendTimes = new _BlendTimes();
  easing: int = _FrameLayout.EASING_LINEAR;
  /** The weight from which a clip of a sequence or a blend space is heard, though another is heavier. */
  event_weight_threshold: float = 1.0;
  /** -1 while speed_scale is negative. The clock itself only runs forwards. */
  direction: float = 1.0;
}
