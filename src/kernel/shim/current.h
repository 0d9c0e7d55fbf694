/* The call that this thread is in, since wasm2c reports a trap without saying whose it is. */
#pragma once
#include <stdint.h>

#ifdef _WIN32
/* _Thread_local needs a C runtime's start-up code there, which the library does without. */
uint32_t TlsAlloc(void);
int TlsFree(uint32_t slot);
void *TlsGetValue(uint32_t slot);
int TlsSetValue(uint32_t slot, void *value);

static uint32_t slot;
static struct w2c_env *get_current(void) { return TlsGetValue(slot); }
static void set_current(struct w2c_env *call) { TlsSetValue(slot, call); }

int DllMainCRTStartup(void *module, uint32_t reason, void *reserved) {
  enum { PROCESS_DETACH, PROCESS_ATTACH };
  if (reason == PROCESS_ATTACH) slot = TlsAlloc();
  if (reason == PROCESS_DETACH) TlsFree(slot);
  return slot != UINT32_MAX;
}
#else
static _Thread_local struct w2c_env *current;
static struct w2c_env *get_current(void) { return current; }
static void set_current(struct w2c_env *call) { current = call; }
#endif
