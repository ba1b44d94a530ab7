// The threads that one computation may use.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>

#include "idealdim/meter/meter.hpp"

namespace idealdim::meter {

/// Runs tasks on oneTBB. No thread is started before the first call that has work for it.
class Workers {
 public:
  /// 0 means one thread for each core that this process may use. More than that are never used.
  explicit Workers(unsigned threads = 1);

  unsigned count() const { return count_; }
  /// Calls `task(i, meter)` for each i below `tasks`. Tasks that run side by side get branches of `meter`.
  void run(std::size_t tasks, Meter& meter, const std::function<void(std::size_t, Meter&)>& task) const;

 private:
  struct Arena;
  unsigned count_;
  std::shared_ptr<Arena> arena_;
};

}  // namespace idealdim::meter
