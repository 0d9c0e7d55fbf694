import { GatLocomotion } from '../data/gat_locomotion';
import { _CrowdState } from '../playback/crowd_state';

/** Turns a locomotion's names into the numbers by which the core chooses gaits. */
export class _GaitSetup extends RefCounted {
  /** What is wrong with the locomotion, for the crowd's configuration warnings. */
  warnings: PackedStringArray = PackedStringArray();
  _state: _CrowdState;

  constructor(state: _CrowdState) {
    super();
    this._state = state;
  }

  /** Call when the locomotion, the character, the sequences or the graph change. Null turns gaits off. */
  follow(locomotion: GatLocomotion | null): void {
    const given: Vector3 = locomotion === null ? Vector3.ZERO : locomotion.front;
    const front: Vector2 = given === Vector3.ZERO ? Vector2(0.0, 1.0) : Vector2(given.x, given.z).normalized();
    this._state.core.set_stance(front.x, front.y, locomotion === null ? 0.0 : locomotion.tilt);
  }

  /** Call in each frame. */
  update_feet(_crowd: Node3D): void {}
}
