import { _RigBuffer } from '../rig_buffer';

/** A rig's storage buffer. */
export class _GpuRig extends _RigBuffer {
  /** Render thread only. */
  rid: RID = RID();
  _device: RenderingDevice = RenderingServer.get_rendering_device() as RenderingDevice;

  // A lambda, unlike a method's Callable, keeps this alive.
  release(): void {
    if (this.video_memory > 0) RenderingServer.call_on_render_thread(() => this._device.free_rid(this.rid));
  }

  _write(bytes: PackedByteArray): int {
    RenderingServer.call_on_render_thread(() => this._store(bytes));
    return this.size;
  }

  _store(bytes: PackedByteArray): void {
    if (!this.rid.is_valid()) this.rid = this._device.storage_buffer_create(this.size);
    this._device.buffer_update(this.rid, 0, bytes.size(), bytes);
  }
}
