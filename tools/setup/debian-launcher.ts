// The shell script that starts an unpacked Debian program on the drivers unpacked with it.

/** The folder beside the launchers that stands for `/` to the unpacked packages. */
export const UNPACKED = 'root';
export const LAYER_FOLDER = 'usr/share/vulkan/explicit_layer.d';

/** `root` is the final place of the unpacked tree, and `libraries` that of its shared libraries. */
export function createLauncher(program: string, root: string, libraries: string): string {
  return `#!/bin/sh
root=${quote(root)}
libraries=${quote(libraries)}

# With a GPU, offer all of the unpacked Mesa's drivers, and NVIDIA's own, which has to match the system's
# kernel module. Without one, loading them would only slow the start.
icds=$root/usr/share/vulkan/icd.d
drivers=$icds/lvp_icd.json
for node in /dev/dri/renderD*; do
  [ -r "$node" ] && drivers=$icds
done
for icd in /usr/share/vulkan/icd.d/nvidia_icd*.json /etc/vulkan/icd.d/nvidia_icd*.json; do
  [ -e /dev/nvidiactl ] && [ -r "$icd" ] && drivers=$icd:$drivers
done

export VK_DRIVER_FILES="\${VK_DRIVER_FILES:-$drivers}"
export VK_LAYER_PATH="$root/${LAYER_FOLDER}\${VK_LAYER_PATH:+:$VK_LAYER_PATH}"
export LIBGL_DRIVERS_PATH="$libraries/dri"
export __EGL_VENDOR_LIBRARY_DIRS="$root/usr/share/glvnd/egl_vendor.d:/usr/share/glvnd/egl_vendor.d"
export GODOT_SILENCE_ROOT_WARNING=1

# Crowds make no sound, and probing for a sound card logs errors where there is none.
exec "$root/usr/bin/${program}" --audio-driver Dummy "$@"
`;
}

function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
