/** Which of the two ways to draw a crowd the running renderer needs. */
export class _BackEnd extends RefCounted {
  /** The editor on Compatibility may have a RenderingDevice too, for compressing textures, so that cannot tell. */
  static has_compute(): boolean {
    return (
      RenderingServer.get_current_rendering_method() !== 'gl_compatibility' &&
      RenderingServer.get_rendering_device() !== null
    );
  }
}
