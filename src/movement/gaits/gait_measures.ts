import { _GaitCycle } from '../../data/gait/gait_cycle';
import { _Soles } from '../../data/gait/soles';
import { GatClip } from '../../data/gat_clip';
import { GatRig } from '../../data/gat_rig';
import { _GaitBlend } from './gait_blend';

/** What has been measured on one rig. The rig keeps it, so that all its crowds share the work. */
export class _GaitMeasures extends RefCounted {
  soles: _Soles;
  _cycles: Dictionary<GatClip, _GaitCycle> = Dictionary();
  _blends: Dictionary<unknown[], _GaitBlend> = Dictionary();

  constructor(rig: GatRig) {
    super();
    this.soles = new _Soles(rig);
  }

  /** A mirrored clip is measured as its original. */
  get_cycle(clip: GatClip): _GaitCycle {
    const original: GatClip = clip._original === null ? clip : clip._original;
    if (!this._cycles.has(original)) this._cycles.set(original, new _GaitCycle(this.soles, original));
    return this._cycles.get(original);
  }

  get_blend(slower: GatClip, faster: GatClip): _GaitBlend {
    const key: unknown[] = [slower, faster];
    if (!this._blends.has(key))
      this._blends.set(key, new _GaitBlend(this.get_cycle(slower), this.get_cycle(faster), this.soles.height));
    return this._blends.get(key);
  }
}
