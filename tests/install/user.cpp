#include <mdd.h>

#include <array>
#include <memory>

int main() {
  mdd_ideal *created = nullptr;
  if (mdd_create(2, &created) != MDD_OK) return 1;
  const std::unique_ptr<mdd_ideal, decltype(&mdd_free)> ideal(created, mdd_free);
  const std::array<int32_t, 2> xy{1, 1};
  return mdd_insert(created, xy.data(), 2) == 1 && mdd_contains(created, xy.data(), 2) == 1 ? 0 : 1;
}
