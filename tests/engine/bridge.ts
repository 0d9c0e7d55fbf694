import { _Server } from './server';

/** The main loop of an engine that a test drives. */
export class _Bridge extends SceneTree {
  _server: _Server = new _Server();

  _initialize(): void {
    this._server.start();
  }

  _finalize(): void {
    this._server.stop();
  }

  // Physics comes first in a frame, so calls land between one whole frame and the next.
  _physics_process(_delta: float): boolean {
    return this._server.serve();
  }
}
