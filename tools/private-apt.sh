# For the tools that unpack Debian packages without installing them.

# private_apt SUITE [ARCHITECTURE]: sets the array `apt` to an apt-get with lists of its own, which
# downloads into the folder `archives`.
private_apt() {
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  archives=$work/cache/archives
  mkdir -p "$work"/{lists/partial,parts} "$archives/partial"
  local mirror
  mirror=$(awk '/^URIs:/ {print $2; exit}' /etc/apt/sources.list.d/debian.sources)
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $1 main" >"$work/sources.list"
  options=(-qq -o "Dir::Etc::sourcelist=$work/sources.list" -o "Dir::Etc::sourceparts=$work/parts"
    -o "Dir::State::lists=$work/lists" -o "Dir::Cache=$work/cache" -o APT::Sandbox::User=root
    -o "APT::Architectures=$(dpkg --print-architecture)${2:+,$2}")
  apt=(apt-get "${options[@]}")
  "${apt[@]}" update >&2
}

unpack_into() {
  for package in "$archives"/*.deb; do
    dpkg -x "$package" "$1"
  done
}
