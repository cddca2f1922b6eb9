// Embeds Singular as Sage does, with an alarm that leaves by `siglongjmp`. It runs its argument until the alarm, and
// then prints how many threads are left and whether priccati still works.
#include <csetjmp>
#include <csignal>
#include <filesystem>
#include <iostream>
#include <string>

#include <unistd.h>

#include <Singular/libsingular.h>

#include <Singular/feOpt.h>

namespace {

sigjmp_buf afterAlarm;

void interpret(const std::string& code) {
  errorreported = 0;
  iiAllStart(nullptr, (code + "\nreturn();\n").c_str(), BT_proc, 0);
}

auto threadCount() { return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {}); }

} // namespace

int main(int /*count*/, char** arguments) {
  siInit(omStrDup(SINGULAR_PROGRAM));
  currentVoice = feInitStdin(nullptr);
  feSetOptValue(FE_OPT_CPUS, 2);
  feSetOptValue(FE_OPT_THREADS, 2);
  const auto idle = threadCount();
  if (sigsetjmp(afterAlarm, 1) == 0) {
    std::signal(SIGALRM, [](int /*signal*/) { siglongjmp(afterAlarm, 1); });
    alarm(3);
    interpret(arguments[1]);
    return 1;
  }
  std::cout << "threads " << threadCount() - idle + 1 << std::endl;
  interpret("diffopFactorOrders(D^2 - 1);");
  std::fflush(stdout);
  _exit(0);
}
