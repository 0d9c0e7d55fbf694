import { _BackEnd } from './back_end';

/** What the graphics device can hold, and the words for a crowd that needs more. */
export class _DeviceLimits extends RefCounted {
  /** The most texels along either side of a texture. */
  texture_side: int = _DeviceLimits.MOBILE_SIDE;
  buffer_bytes: int = _DeviceLimits.BUFFER_BYTES;
  /** The most that one shader may have. Negative for no limit, which is how Metal's reaches a script. */
  storage_buffers: int = -1;

  constructor() {
    super();
    const device: RenderingDevice | null = _BackEnd.has_compute() ? RenderingServer.get_rendering_device() : null;
    if (device !== null) {
      this.texture_side = device.limit_get(RenderingDevice.LIMIT_MAX_TEXTURE_SIZE_2D);
      this.storage_buffers = device.limit_get(RenderingDevice.LIMIT_MAX_STORAGE_BUFFERS_PER_SHADER_STAGE);
    } else if (RenderingServer.get_video_adapter_api_version().left(3).to_float() > 4.05) {
      // The version of OpenGL ES or WebGL begins with a word, and so reads as 0.
      this.texture_side = _DeviceLimits.DESKTOP_SIDE;
    }
  }

  /** Empty if the device can run the compute passes. Godot does not check, and a driver may crash past its limit. */
  check_passes(): string {
    if (this.storage_buffers < 0 || this.storage_buffers >= _DeviceLimits.STORAGE_BUFFERS) return '';
    return `its compute shaders need ${_DeviceLimits.STORAGE_BUFFERS} storage buffers, and this device allows ${this.storage_buffers}. Use the Compatibility renderer on this device.`;
  }

  /** Empty if it fits. */
  check_texture(what: string, size: Vector2i, way_out: string): string {
    if (maxi(size.x, size.y) <= this.texture_side) return '';
    return `${what} need a texture of ${size.x} by ${size.y}, and this device allows ${this.texture_side} a side. ${way_out}`;
  }

  /** Empty if it fits, and the passes can bind it. */
  check_buffer(what: string, bytes: int, way_out: string): string {
    if (bytes <= this.buffer_bytes) return this.check_passes();
    return `${what} need a buffer of ${String.humanize_size(bytes)}, and the limit is ${String.humanize_size(this.buffer_bytes)}. ${way_out}`;
  }
}

export namespace _DeviceLimits {
  /** What Vulkan promises for a storage buffer. Godot does not report the device's own. */
  export const BUFFER_BYTES: int = 134217728;
  /** Those of the cull pass, which has the most. Vulkan promises only 4. */
  export const STORAGE_BUFFERS: int = 16;
  /** Godot does not report OpenGL's limit. Version 4.1 promises the first, and the second is assumed of any other. */
  export const DESKTOP_SIDE: int = 16384;
  export const MOBILE_SIDE: int = 4096;
  export const FEWER_INSTANCES: string = 'Lower instance_count, and use several nodes for more.';
  export const SMALLER_RIG: string = 'Bake it with fewer joints or clips.';
}
