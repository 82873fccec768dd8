/** What the service that runs these tests sets, which would change the baseline of their repositories. */
export const CI_VARIABLE =
  /^(CI$|CI_|GITHUB_|SYSTEM_PULLREQUEST|BUILD_SOURCE|TF_BUILD|BITBUCKET_|JENKINS_|CHANGE_|BUILDKITE)/;
