import { GatClip } from '../gat_clip';
import { _ClipWords } from './clip_words';
import { _LegPoses } from './leg_poses';
import { _Soles } from './soles';
import { _Stride } from './stride';
import { _Travel } from './travel';

/** One packed clip, measured as a way to get about: by its root's travel if it has any, and else by its feet. */
export class _GaitCycle extends RefCounted {
  /** Metres a second, or 0. */
  speed: float = 0.0;
  /** As x and z. Zero where the clip does not tell. */
  forward: Vector2 = Vector2.ZERO;
  travel: _Travel;
  /** These two are of the clip on the spot. They are null if its feet stay where they are. */
  poses!: _LegPoses;
  stride!: _Stride;

  constructor(soles: _Soles, clip: GatClip) {
    super();
    this.travel = new _Travel(soles, clip);
    const glance: PackedVector3Array = new _LegPoses(soles, this.travel.data, _GaitCycle.GLANCES).trace();
    if (_Stride.find_swing(_Stride.list_boxes(glance, _GaitCycle.GLANCES)) > 0.5 * _Stride.LEAST_SWING * soles.height) {
      this.poses = new _LegPoses(soles, this.travel.data, _GaitCycle.MOMENTS);
      this.stride = new _Stride(this.poses.trace(), _GaitCycle.MOMENTS, soles.height);
    }
    const way: Vector3 = this.travel.way;
    if (way !== Vector3.ZERO) {
      this.speed = _GaitCycle.round_off(way.length() / clip.length);
      this.forward = _Stride.straighten(Vector2(way.x, way.z));
    } else if (this.stride !== null && (this.stride.is_certain || _GaitCycle.is_named_as_gait(clip))) {
      this.speed = _GaitCycle.round_off(this.stride.length / clip.length);
      if (this.stride.is_certain) this.forward = this.stride.forward;
    }
  }

  /** Whether a bake measures it: a loop, or a clip that is named as if it were one. */
  static is_cycle(clip: GatClip): boolean {
    return clip.loop_mode === Animation.LOOP_LINEAR || _GaitCycle.is_named_as_gait(clip);
  }

  static is_named_as_gait(clip: GatClip): boolean {
    return _ClipWords.find_gait(clip.resource_name) > _ClipWords.STANDING;
  }

  /** To three digits, so that the last bits of a system's sines do not show. */
  static round_off(value: float): float {
    if (!(value > 0.000001 && value < 1000000.0)) return 0.0;
    let factor: float = 1.0;
    while (value * factor < 100.0) factor *= 10.0;
    return roundf(value * factor) / factor;
  }
}

export namespace _GaitCycle {
  export const MOMENTS: int = 64;
  /** Enough moments to tell that the feet stand still. A prime, so that it misses no number of cycles. */
  export const GLANCES: int = 7;
}
