import { _Job } from './job';
import { _ImpostorModel } from './model';

/** A model that crowds share, and that is built in the background. */
export class _SharedModel extends RefCounted {
  model: _ImpostorModel;
  users: int = 0;
  job: _Job;

  constructor(unbuilt: _ImpostorModel) {
    super();
    this.model = unbuilt;
    this.job = new _Job(() => {
      unbuilt.build();
      return true;
    });
  }
}
