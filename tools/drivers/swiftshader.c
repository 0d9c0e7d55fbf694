// A Vulkan driver that passes everything on to SwiftShader, which it is linked against. It adds the Xlib surfaces that
// Godot needs, made from SwiftShader's XCB ones, and can play a device that has fewer storage buffers.
#define _GNU_SOURCE
#define VK_NO_PROTOTYPES
#define VK_USE_PLATFORM_XCB_KHR
#define VK_USE_PLATFORM_XLIB_KHR
#include <X11/Xlib-xcb.h>
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <vulkan/vulkan.h>

// SwiftShader gives out most of its functions only for an instance, and they are the same for every one.
static VkInstance last_instance;

static PFN_vkVoidFunction find(VkInstance instance, const char *name) {
  void *library = dlopen("libvk_swiftshader.so", RTLD_NOW | RTLD_NOLOAD);
  return ((PFN_vkGetInstanceProcAddr)dlsym(library, "vk_icdGetInstanceProcAddr"))(instance, name);
}

#define SWIFTSHADER(instance, name) ((PFN_##name)find(instance, #name))

static VkResult list_extensions(const char *layer, uint32_t *count, VkExtensionProperties *extensions) {
  const uint32_t room = *count;
  const VkResult result = SWIFTSHADER(NULL, vkEnumerateInstanceExtensionProperties)(layer, count, extensions);
  if (result != VK_SUCCESS) return result;
  if (extensions != NULL) {
    if (*count == room) return VK_INCOMPLETE;
    extensions[*count] = (VkExtensionProperties){VK_KHR_XLIB_SURFACE_EXTENSION_NAME, VK_KHR_XLIB_SURFACE_SPEC_VERSION};
  }
  *count += 1;
  return VK_SUCCESS;
}

static VkResult create_instance(const VkInstanceCreateInfo *asked, const VkAllocationCallbacks *allocator,
                                VkInstance *instance) {
  const char *names[asked->enabledExtensionCount + 1];
  for (uint32_t index = 0; index < asked->enabledExtensionCount; index++) {
    const char *name = asked->ppEnabledExtensionNames[index];
    names[index] = strcmp(name, VK_KHR_XLIB_SURFACE_EXTENSION_NAME) == 0 ? VK_KHR_XCB_SURFACE_EXTENSION_NAME : name;
  }
  VkInstanceCreateInfo info = *asked;
  info.ppEnabledExtensionNames = names;
  const VkResult result = SWIFTSHADER(NULL, vkCreateInstance)(&info, allocator, instance);
  if (result == VK_SUCCESS) last_instance = *instance;
  return result;
}

static VkResult create_surface(VkInstance instance, const VkXlibSurfaceCreateInfoKHR *asked,
                               const VkAllocationCallbacks *allocator, VkSurfaceKHR *surface) {
  const VkXcbSurfaceCreateInfoKHR info = {
      .sType = VK_STRUCTURE_TYPE_XCB_SURFACE_CREATE_INFO_KHR,
      .connection = XGetXCBConnection(asked->dpy),
      .window = asked->window,
  };
  return SWIFTSHADER(instance, vkCreateXcbSurfaceKHR)(instance, &info, allocator, surface);
}

static void get_properties(VkPhysicalDevice device, VkPhysicalDeviceProperties *properties) {
  SWIFTSHADER(last_instance, vkGetPhysicalDeviceProperties)(device, properties);
  const char *limit = getenv("GAT_STORAGE_BUFFERS");
  if (limit != NULL) properties->limits.maxPerStageDescriptorStorageBuffers = atoi(limit);
}

PFN_vkVoidFunction vk_icdGetInstanceProcAddr(VkInstance instance, const char *name) {
  static const struct {
    const char *name;
    void *function;
  } replaced[] = {
      {"vkEnumerateInstanceExtensionProperties", list_extensions},
      {"vkCreateInstance", create_instance},
      {"vkCreateXlibSurfaceKHR", create_surface},
      {"vkGetPhysicalDeviceProperties", get_properties},
  };
  for (size_t index = 0; index < sizeof replaced / sizeof *replaced; index++) {
    if (strcmp(name, replaced[index].name) == 0) return replaced[index].function;
  }
  return find(instance, name);
}
