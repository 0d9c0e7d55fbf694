import { _FrameLayout } from '../../data/frame_layout';
import { _Skeleton } from './skeleton';

/** A character's IK chains, each before any that hangs from it. */
export class _Chains extends RefCounted {
  count: int = 0;
  /** A record for each, at the frame layout's CHAIN_ offsets. It has no path: that leads down to its entry in `ends`. */
  words: PackedFloat32Array = PackedFloat32Array();
  ends: PackedInt32Array = PackedInt32Array();
  /** By joint: the chain that turns it, times CHAIN_TURNS, plus which of that chain's joints it is. Or -1. */
  turns: PackedInt32Array = PackedInt32Array();
  /** By joint: a bit for each chain that moves it. */
  above: PackedInt32Array = PackedInt32Array();

  reset(joint_count: int): void {
    this.count = 0;
    this.words.clear();
    this.ends.clear();
    this.turns.resize(joint_count);
    this.turns.fill(-1);
    this.above.resize(joint_count);
    this.above.fill(0);
  }

  add(skeleton: _Skeleton, turned: PackedInt32Array, end: int, record: PackedFloat32Array): void {
    const bit: int = 1 << this.count;
    for (const part of range(turned.size())) this.turns[turned[part]] = this.count * _FrameLayout.CHAIN_TURNS + part;
    for (const joint of range(skeleton.count)) {
      const parent: int = skeleton.parents[joint];
      if (joint === turned[0] || (parent >= 0 && (this.above[parent] & bit) !== 0))
        this.above[joint] = this.above[joint] | bit;
    }
    this.words.append_array(record);
    this.ends.append(end);
    this.count += 1;
  }

  is_beneath(chain: int): boolean {
    return this.words[chain * _FrameLayout.CHAIN_WORDS + _FrameLayout.CHAIN_IS_BENEATH] !== 0.0;
  }
}
