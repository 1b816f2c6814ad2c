#include <gtest/gtest.h>

#include "shoplab/process/cores.hpp"
#include "support/files.hpp"

namespace shoplab::test {
namespace {

TEST(CpuQuota, IsTheLeastOfTheGroupAndThoseAboveIt) {
  const Scratch root;
  EXPECT_EQ(cpu_quota(root.folder()), std::nullopt);
  root.write("proc/self/cgroup", "0::/a/b\n");
  root.write("sys/fs/cgroup/a/b/cpu.max", "max 100000\n");
  EXPECT_EQ(cpu_quota(root.folder()), std::nullopt);
  root.write("sys/fs/cgroup/a/cpu.max", "150000 100000\n");
  root.write("sys/fs/cgroup/cpu.max", "400000 100000\n");
  EXPECT_EQ(cpu_quota(root.folder()), 1.5);
}

TEST(CpuQuota, IsFoundInAContainerWithGroupsOfVersionOne) {
  const Scratch root;
  root.write("proc/self/cgroup", "3:cpuset:/x\n2:cpu,cpuacct:/docker/1f\n");
  root.write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "50000\n");
  root.write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
  EXPECT_EQ(cpu_quota(root.folder()), std::nullopt);
  root.write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "100000\n");
  EXPECT_EQ(cpu_quota(root.folder()), 2);
}

}  // namespace
}  // namespace shoplab::test
