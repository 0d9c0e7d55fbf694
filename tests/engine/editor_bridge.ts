import { _Server } from './server';

/** An autoload that lets a test drive the editor, which has a main loop of its own. */
@tool
export class _EditorBridge extends Node {
  _server: _Server = new _Server();

  _ready(): void {
    this.set_process(!OS.get_cmdline_user_args().is_empty());
    if (this.is_processing()) this._server.start();
  }

  _process(_delta: float): void {
    if (!this._server.serve()) return;
    this._server.stop();
    this.set_process(false);
    // As the window's close button does.
    const editor: Node = (EditorInterface.get_base_control() as Control).get_parent() as Node;
    editor.notification.call_deferred(Node.NOTIFICATION_WM_CLOSE_REQUEST);
  }
}
