import { _PoseCalls } from './pose_calls';

/** The calls that have instances animate by how they move. */
export class _GaitCalls extends _PoseCalls {
  set_stance(front_x: float, front_z: float, tilt: float): void {
    this.gaits.front_x = front_x;
    this.gaits.front_z = front_z;
    this.gaits.tilt = tilt;
  }

  /** For instances that get a movement order. */
  resume_gaits(ids: PackedInt32Array): void {
    for (const id of ids) if (this.roll.has_instance(id)) this.gaits.give_back(id);
  }
}
