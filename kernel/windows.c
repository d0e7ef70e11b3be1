/* Windows calls this when it loads a library. The C runtime, which is left out, would otherwise supply it. */
#ifdef _WIN32
int DllMainCRTStartup(void *library, unsigned reason, void *reserved) { return 1; }
#endif
