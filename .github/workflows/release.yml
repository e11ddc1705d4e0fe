name: Release

on: workflow_dispatch

permissions: {}

jobs:
  release:
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: mamba-org/setup-micromamba@v2
      - name: Build the archives
        run: |
          tag=v$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
          echo "TAG=$tag" >>"$GITHUB_ENV"
          make release BASE_URL="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/releases/download/$tag"
      # The tag has the addresses before they exist, and the branch only afterwards.
      - name: Publish them
        run: |
          gh auth setup-git
          cp target/archives/Artifacts.toml julia/
          git add julia/Artifacts.toml
          git -c user.name="$GITHUB_ACTOR" -c user.email="$GITHUB_ACTOR@users.noreply.github.com" commit -m "Release $TAG"
          git tag "$TAG"
          git push origin "$TAG"
          awk '/^## / { n += 1; next } n == 1' CHANGELOG.md |
            gh release create "$TAG" --verify-tag --notes-file - target/archives/*.tar.gz
          git push origin "HEAD:$GITHUB_REF_NAME"
