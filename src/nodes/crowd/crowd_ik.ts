import { _CrowdGameplay } from './crowd_gameplay';

// Targets for the character's IK chains.
export class _CrowdIk extends _CrowdGameplay {
  /**
   * Makes an instance reach for a point, or look at it. The point is in this node's space, and the chain is one of
   * [member GatCharacter.ik_chains]. A [param weight] of 0 leaves the chain to the clips, whatever the crowd's default
   * is.
   */
  set_ik_target(id: int, chain: StringName, target: Vector3, weight: float = 1.0): void {
    this._gat_ik.set_target(id, chain, target, weight);
  }

  /**
   * Makes the whole crowd reach for a point, or look at it, but for instances that have a target of their own. It costs
   * no more for a large crowd than for one instance.
   */
  set_default_ik_target(chain: StringName, target: Vector3, weight: float = 1.0): void {
    this._gat_ik.set_default(chain, target, weight);
  }

  /**
   * Turns a limb's knee or elbow towards a point in this node's space. With no pole, the limb bends as it does in the
   * clip.
   */
  set_ik_pole(id: int, chain: StringName, pole: Vector3): void {
    this._gat_ik.set_pole(this._one(id), chain, pole);
  }

  /** Drops the instance's own target and pole, so that it follows the crowd's default again. */
  clear_ik_target(id: int, chain: StringName): void {
    this._gat_ik.clear(this._one(id), chain);
  }

  /** The instance's own target, or else the crowd's. */
  get_ik_target(id: int, chain: StringName): Vector3 {
    return this._gat_ik.get_target(id, chain);
  }

  /** The weight of the instance's own target, or else of the crowd's. 0 while there is neither. */
  get_ik_weight(id: int, chain: StringName): float {
    return this._gat_ik.get_weight(id, chain);
  }
}
